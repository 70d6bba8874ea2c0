using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FairBandits.Engine.Plugins;

/// <summary>
/// Tells from metadata whether one build of an assembly can stand in for the one that a user was compiled against.
/// </summary>
internal static class Fit
{
    /// <summary>Why it cannot, or null if it can.</summary>
    public static string? Misfit(AssemblyImage user, AssemblyImage offered)
    {
        var wanted = user.References[offered.Name];
        if (offered.Version.Major != wanted.Major || offered.Version < wanted)
            return $"it needs version {wanted.ToString(3)}, and that is {offered.Version.ToString(3)}";

        using var userFile = new PEReader(File.OpenRead(user.Path));
        using var offeredFile = new PEReader(File.OpenRead(offered.Path));
        HashSet<Member> defined = [.. Defined(offeredFile.GetMetadataReader())];
        var missing =
            Used(userFile.GetMetadataReader(), offered.Name).FirstOrDefault(member => !defined.Contains(member));
        return missing is null ? null : $"it uses {missing.Name}, which is missing or has changed there";
    }

    private static IEnumerable<Member> Used(MetadataReader metadata, string assembly)
    {
        foreach (var type in metadata.TypeReferences.Where(type => AssemblyImage.HomeOf(metadata, type) == assembly))
            yield return new Member(NameOf(metadata, type));
        foreach (var member in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (AssemblyImage.HomeOf(metadata, member.Parent) != assembly)
                continue;
            string signature = member.GetKind() == MemberReferenceKind.Field
                ? member.DecodeFieldSignature(Names.Instance, null)
                : Describe(member.DecodeMethodSignature(Names.Instance, null));
            string type = NameOf(metadata, AssemblyImage.WithoutArguments(metadata, member.Parent));
            yield return new Member($"{type}.{metadata.GetString(member.Name)}", signature);
        }
    }

    private static IEnumerable<Member> Defined(MetadataReader metadata)
    {
        foreach (var handle in metadata.TypeDefinitions)
        {
            var type = metadata.GetTypeDefinition(handle);
            string name = NameOf(metadata, handle);
            yield return new Member(name);
            foreach (var field in type.GetFields().Select(metadata.GetFieldDefinition))
            {
                yield return new Member(
                    $"{name}.{metadata.GetString(field.Name)}", field.DecodeSignature(Names.Instance, null));
            }

            foreach (var method in type.GetMethods().Select(metadata.GetMethodDefinition))
            {
                yield return new Member($"{name}.{metadata.GetString(method.Name)}",
                    Describe(method.DecodeSignature(Names.Instance, null)));
            }
        }
    }

    private static string NameOf(MetadataReader metadata, EntityHandle type)
    {
        if (type.Kind == HandleKind.TypeDefinition)
        {
            var defined = metadata.GetTypeDefinition((TypeDefinitionHandle)type);
            return Qualify(defined.GetDeclaringType(), defined.Namespace, defined.Name);
        }

        var used = metadata.GetTypeReference((TypeReferenceHandle)type);
        return Qualify(used.ResolutionScope.Kind == HandleKind.TypeReference ? used.ResolutionScope : default,
            used.Namespace, used.Name);

        string Qualify(EntityHandle outer, StringHandle space, StringHandle name) =>
            $"{(outer.IsNil ? metadata.GetString(space) : NameOf(metadata, outer))}.{metadata.GetString(name)}"
                .TrimStart('.');
    }

    private static string Describe(MethodSignature<string> method) =>
        $"{method.Header.RawValue} {method.ReturnType}({string.Join(',', method.ParameterTypes)})";

    private sealed record Member(string Name, string Signature = "");

    private sealed class Names : ISignatureTypeProvider<string, object?>
    {
        public static Names Instance { get; } = new();

        public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
            NameOf(reader, handle);

        public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) =>
            NameOf(reader, handle);

        public string GetTypeFromSpecification(MetadataReader reader, object? genericContext,
            TypeSpecificationHandle handle, byte rawTypeKind) =>
            reader.GetTypeSpecification(handle).DecodeSignature(this, genericContext);

        public string GetPrimitiveType(PrimitiveTypeCode typeCode) => typeCode.ToString();

        public string GetGenericInstantiation(string genericType, ImmutableArray<string> typeArguments) =>
            $"{genericType}<{string.Join(',', typeArguments)}>";

        public string GetGenericTypeParameter(object? genericContext, int index) => $"!{index}";

        public string GetGenericMethodParameter(object? genericContext, int index) => $"!!{index}";

        public string GetSZArrayType(string elementType) => $"{elementType}[]";

        public string GetArrayType(string elementType, ArrayShape shape) => $"{elementType}[{shape.Rank}]";

        public string GetByReferenceType(string elementType) => $"{elementType}&";

        public string GetPointerType(string elementType) => $"{elementType}*";

        public string GetFunctionPointerType(MethodSignature<string> signature) => Describe(signature);

        public string GetModifiedType(string modifier, string unmodifiedType, bool isRequired) =>
            $"{unmodifiedType} {modifier}";

        public string GetPinnedType(string elementType) => elementType;
    }
}
