using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace FairBandits.Engine.Plugins;

/// <summary>What a DLL's metadata says, read without loading or running any of it.</summary>
internal sealed class AssemblyImage
{
    public const string SdkName = "FairBandits.Sdk";

    private AssemblyImage(string path) => (Path, Stamp) = (path, FileStamp.Of(path));

    public string Path { get; }

    public string Stamp { get; }

    public bool IsManaged { get; private set; }

    public string Name { get; private set; } = "";

    public Version Version { get; private set; } = new();

    public Guid BuildId { get; private set; }

    /// <summary>Whether it has a strong name, as published libraries do and a researcher's projects do not.</summary>
    public bool IsSigned { get; private set; }

    /// <summary>Whether it is one of the plugins that come with the engine.</summary>
    public bool IsStock { get; private set; }

    /// <summary>The assemblies with a type that one of its own derives from or implements.</summary>
    public HashSet<string> Extends { get; } = [];

    public Dictionary<string, Version> References { get; } = [];

    /// <summary>The libraries that it imports functions from, as its code names them.</summary>
    public List<string> NativeLibraries { get; } = [];

    /// <summary>The metadata tokens of the SDK types and members that it uses.</summary>
    public List<int> SdkTokens { get; } = [];

    /// <summary>Whether it has an entry point, or components that need one.</summary>
    public bool LooksLikePlugin { get; private set; }

    public bool HasEntryPoint { get; private set; }

    // How [AssemblyMetadata("FairBandits.Stock", …)] begins: a prolog, the key's length, and the key.
    private static ReadOnlySpan<byte> StockMark => "\u0001\0\u0011FairBandits.Stock"u8;

    public static AssemblyImage Read(string path)
    {
        var image = new AssemblyImage(path);
        try
        {
            using var stream = File.OpenRead(path);
            int first = stream.ReadByte(), second = stream.ReadByte();
            if (second >= 0 && (first, second) != ('M', 'Z') && (first, second) != (0, 0))
                return image;

            stream.Position = 0;
            using var reader = new PEReader(stream);
            if (reader.PEHeaders.PEHeader is null)
                throw new BadImageFormatException();
            foreach (var section in reader.PEHeaders.SectionHeaders)
            {
                if ((long)section.PointerToRawData + section.SizeOfRawData > stream.Length)
                    throw new BadImageFormatException();
            }

            if (reader.HasMetadata)
                image.ReadMetadata(reader.GetMetadataReader());
            return image;
        }
        catch (Exception error) when (error is BadImageFormatException or OverflowException)
        {
            throw new BadInputException($"{path} is truncated or damaged; perhaps it is still being written. Build or copy it again.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the plugin {path}: {error.Message}");
        }
    }

    /// <summary>The assembly that a referenced type, or the generic type behind it, is expected in.</summary>
    public static string? HomeOf(MetadataReader metadata, EntityHandle type) => type switch
    {
        { IsNil: true } => null,
        { Kind: HandleKind.AssemblyReference } =>
            metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)type).Name),
        { Kind: HandleKind.TypeReference } =>
            HomeOf(metadata, metadata.GetTypeReference((TypeReferenceHandle)type).ResolutionScope),
        { Kind: HandleKind.TypeSpecification } => HomeOf(metadata, WithoutArguments(metadata, type)),
        _ => null,
    };

    /// <summary>
    /// The generic type of which this is an instance; otherwise the type itself, or nil for an array.
    /// </summary>
    public static EntityHandle WithoutArguments(MetadataReader metadata, EntityHandle type)
    {
        if (type.Kind != HandleKind.TypeSpecification)
            return type;
        var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)type).Signature);
        if (signature.ReadSignatureTypeCode() != SignatureTypeCode.GenericTypeInstance)
            return default;
        signature.ReadSignatureTypeCode();
        return signature.ReadTypeHandle();
    }

    private void NoteExtended(MetadataReader metadata, EntityHandle type)
    {
        if (HomeOf(metadata, type) is { } home)
            Extends.Add(home);
    }

    private void ReadIdentity(MetadataReader metadata)
    {
        if (!metadata.IsAssembly)
            return;
        var assembly = metadata.GetAssemblyDefinition();
        Name = metadata.GetString(assembly.Name);
        Version = assembly.Version;
        IsSigned = !assembly.PublicKey.IsNil;
        foreach (var handle in assembly.GetCustomAttributes())
            IsStock |= metadata.GetBlobBytes(metadata.GetCustomAttribute(handle).Value).AsSpan().StartsWith(StockMark);
    }

    private void ReadMetadata(MetadataReader metadata)
    {
        (IsManaged, BuildId) = (true, metadata.GetGuid(metadata.GetModuleDefinition().Mvid));
        ReadIdentity(metadata);
        EntityHandle sdk = default;
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            string name = metadata.GetString(reference.Name);
            References[name] = reference.Version;
            if (name == SdkName)
                sdk = handle;
        }

        for (int row = 1; row <= metadata.GetTableRowCount(TableIndex.ModuleRef); row++)
            NativeLibraries.Add(metadata.GetString(metadata.GetModuleReference(MetadataTokens.ModuleReferenceHandle(row)).Name));

        if (sdk.IsNil)
            return;

        foreach (var handle in metadata.TypeReferences)
        {
            if (IsInSdk(handle))
                SdkTokens.Add(MetadataTokens.GetToken(handle));
        }

        foreach (var handle in metadata.MemberReferences)
        {
            var member = metadata.GetMemberReference(handle);
            if (!IsInSdk(member.Parent))
                continue;
            SdkTokens.Add(MetadataTokens.GetToken(handle));
            LooksLikePlugin |= IsNamed(member.Parent, nameof(ComponentAttribute)) && metadata.StringComparer.Equals(member.Name, ".ctor");
        }

        for (int row = 1; row <= metadata.GetTableRowCount(TableIndex.InterfaceImpl); row++)
        {
            var implemented = metadata.GetInterfaceImplementation(MetadataTokens.InterfaceImplementationHandle(row)).Interface;
            HasEntryPoint |= IsInSdk(implemented) && IsNamed(implemented, nameof(IPlugin));
            NoteExtended(metadata, implemented);
        }

        LooksLikePlugin |= HasEntryPoint;
        foreach (var handle in metadata.TypeDefinitions)
            NoteExtended(metadata, metadata.GetTypeDefinition(handle).BaseType);

        bool IsInSdk(EntityHandle type) => type.Kind == HandleKind.TypeReference && metadata.GetTypeReference((TypeReferenceHandle)type).ResolutionScope == sdk;
        bool IsNamed(EntityHandle type, string name) => metadata.StringComparer.Equals(metadata.GetTypeReference((TypeReferenceHandle)type).Name, name);
    }
}
