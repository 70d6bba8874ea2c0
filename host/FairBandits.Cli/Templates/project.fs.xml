<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <SatelliteResourceLanguages>en</SatelliteResourceLanguages>
    <!-- Copies the packages that you add to the output folder, where the engine looks for them. -->
    <EnableDynamicLoading>true</EnableDynamicLoading>
    <!-- Unoptimised code makes every round several times slower. Remove this line to use a debugger. -->
    <Optimize>true</Optimize>
  </PropertyGroup>
  <ItemGroup>
    <Compile Include="MyComponent.fs" />
    <!-- The engine supplies these when it runs. -->
    <Reference Include="lib/FairBandits.Sdk.dll" Private="false" />
    <Reference Include="lib/Microsoft.Extensions.DependencyInjection.Abstractions.dll" Private="false" />
  </ItemGroup>
</Project>
