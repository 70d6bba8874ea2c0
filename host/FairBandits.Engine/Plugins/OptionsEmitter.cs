using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace FairBandits.Engine.Plugins;

/// <summary>Writes the options record that a C# author would have, for components of other languages.</summary>
internal sealed class OptionsEmitter
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private const MethodAttributes Override =
        MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.HideBySig;
    private const string Clone = "<Clone>$";

    private static int emitted;

    private readonly Type parent;
    private readonly ModuleBuilder module;
    private readonly TypeBuilder type;

    private OptionsEmitter(Type parent, ComponentAttribute component)
    {
        this.parent = parent;
        using var context = AssemblyLoadContext.EnterContextualReflection(parent.Assembly);
        var name = new AssemblyName($"FairBandits.Emitted{Interlocked.Increment(ref emitted)}");
        module = AssemblyBuilder.DefineDynamicAssembly(name, AssemblyBuilderAccess.Run).DefineDynamicModule(name.Name!);
        type = module.DefineType(parent.Name, TypeAttributes.Public | TypeAttributes.Sealed, parent);
        type.SetCustomAttribute(Copy(component, component.Type, component.Help));
        AddRecordMembers();
    }

    /// <summary>
    /// Only C# can write the method that copies a record, so in F# a component is an abstract class that lacks it.
    /// Any other type is returned as it is.
    /// </summary>
    public static Type Complete(Type options)
    {
        if (!options.IsAbstract || options.GetCustomAttribute<ComponentAttribute>() is not { } component)
            return options;
        if (!options.IsVisible)
        {
            throw new RefusalException(
                $"{options.FullName} is abstract, and so must be public for the engine to complete it.");
        }

        if (options.GetMethods().FirstOrDefault(method => method.IsAbstract && method.Name != Clone) is { } missing)
            throw new RefusalException($"{options.FullName} lacks the member {missing.Name}. Override it.");

        var emitter = new OptionsEmitter(options, component);
        foreach (var constructor in options.GetConstructors())
            emitter.Forward(constructor);
        return emitter.type.CreateType();
    }

    public static Type Declare(ComponentDeclaration declaration)
    {
        var parent = declaration.Prototype.GetType();
        var copy = parent.GetConstructor(Own, [parent]);
        if (parent.IsSealed || !parent.IsVisible || copy is null)
            throw new RefusalException($"the prototype {parent.FullName} must be a public record that is not sealed.");
        return new OptionsEmitter(parent, declaration.Component).WithParameters(declaration, copy);
    }

    private static CustomAttributeBuilder Copy(Attribute attribute, params object[] arguments)
    {
        var settable = Array.FindAll(attribute.GetType().GetProperties(), property => property.CanWrite);
        object?[] values = Array.ConvertAll(settable, property => property.GetValue(attribute));
        return new CustomAttributeBuilder(attribute.GetType().GetConstructors()[0], arguments, settable, values);
    }

    private static void Emit(MethodBuilder method, Action<ILGenerator> write)
    {
        var code = method.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        write(code);
        code.Emit(OpCodes.Ret);
    }

    private void AddRecordMembers()
    {
        var record = parent;
        while (record.GetMethod(Clone, Own) is null)
            record = record.BaseType!;

        var clone = type.DefineMethod(Clone, Override, record.GetMethod(Clone, Own)!.ReturnType, []);
        Emit(clone, code =>
        {
            code.Emit(OpCodes.Call, typeof(object).GetMethod(nameof(MemberwiseClone), Own)!);
            code.Emit(OpCodes.Castclass, clone.ReturnType);
        });

        // The inherited comparison knows nothing of the new parameters, and would call different options equal.
        Emit(type.DefineMethod(nameof(Equals), Override, typeof(bool), [record]), code =>
        {
            code.Emit(OpCodes.Ldarg_1);
            code.Emit(OpCodes.Ceq);
        });
    }

    private void Forward(ConstructorInfo inherited)
    {
        Type[] arguments = Array.ConvertAll(inherited.GetParameters(), argument => argument.ParameterType);
        var code =
            type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, arguments).GetILGenerator();
        for (short argument = 0; argument <= arguments.Length; argument++)
            code.Emit(OpCodes.Ldarg, argument);
        code.Emit(OpCodes.Call, inherited);
        code.Emit(OpCodes.Ret);
    }

    // The constructor copies the prototype and sets the defaults, which wait in static fields of a second type.
    private Type WithParameters(ComponentDeclaration declaration, ConstructorInfo copy)
    {
        var origin = module.DefineType("Origin", TypeAttributes.Abstract | TypeAttributes.Sealed);
        var values = new Dictionary<string, object?>();
        var code = type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, []).GetILGenerator();
        Load(parent, declaration.Prototype);
        code.Emit(OpCodes.Call, copy);
        foreach (var parameter in declaration.Parameters)
        {
            var choices = parameter.Choices is null ? null : DefineChoices(parameter);
            var field = DefineProperty(
                parameter, choices is null ? parameter.Type : typeof(Nullable<>).MakeGenericType(choices));
            bool isChoice = choices is not null && parameter.Default is not null;
            Load(field.FieldType, isChoice
                ? Enum.ToObject(choices!, parameter.Choices!.ToList().IndexOf($"{parameter.Default}"))
                : parameter.Default);
            code.Emit(OpCodes.Stfld, field);
        }

        code.Emit(OpCodes.Ret);
        var created = origin.CreateType();
        foreach (var (name, value) in values)
            created.GetField(name)!.SetValue(null, value);
        return type.CreateType();

        void Load(Type valueType, object? value)
        {
            var field =
                origin.DefineField($"Value{values.Count}", valueType, FieldAttributes.Public | FieldAttributes.Static);
            values[field.Name] = value;
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldsfld, field);
        }
    }

    private Type DefineChoices(ParameterDeclaration parameter)
    {
        if (parameter.Choices!.GroupBy(ParameterShape.ChoiceName)
            .FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            throw new RefusalException(
                $"two choices of \"{parameter.Name}\" would both be written \"{twins.Key}\". Rename one.");
        var choices = module.DefineEnum($"{parameter.Name}Choice", TypeAttributes.Public, typeof(int));
        foreach (var (index, choice) in parameter.Choices!.Index())
            choices.DefineLiteral(choice, index);
        return choices.CreateType();
    }

    private FieldBuilder DefineProperty(ParameterDeclaration parameter, Type valueType)
    {
        const MethodAttributes accessor = MethodAttributes.Public | MethodAttributes.SpecialName;
        var field = type.DefineField($"<{parameter.Name}>", valueType, FieldAttributes.Private);
        var getter = type.DefineMethod($"get_{parameter.Name}", accessor, valueType, []);
        Emit(getter, code => code.Emit(OpCodes.Ldfld, field));
        var setter = type.DefineMethod($"set_{parameter.Name}", accessor, typeof(void), [valueType]);
        Emit(setter, code =>
        {
            code.Emit(OpCodes.Ldarg_1);
            code.Emit(OpCodes.Stfld, field);
        });

        var property =
            type.DefineProperty(parameter.Name, PropertyAttributes.None, CallingConventions.HasThis, valueType, []);
        property.SetGetMethod(getter);
        property.SetSetMethod(setter);
        property.SetCustomAttribute(Copy(parameter.Parameter, parameter.Parameter.Help));
        if (parameter.IsRequired)
            property.SetCustomAttribute(Copy(new RequiredMemberAttribute()));
        return field;
    }
}
