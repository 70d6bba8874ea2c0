using System.Reflection;
using System.Runtime.CompilerServices;

namespace FairBandits.Sdk;

/// <summary>What an options type declares: the one source for binding, help, the schema and seeds.</summary>
internal sealed class ComponentShape
{
    private static readonly ConditionalWeakTable<Type, ComponentShape> Known = [];

    private ComponentShape(Type type)
    {
        OptionsType = type;
        Declaration = type.GetCustomAttribute<ComponentAttribute>()
            ?? throw new RefusalException($"{type.FullName} has no name. Mark it with [Component(\"my-name\", \"What it does.\")].");
        Kind = KindOf(type)
            ?? throw new RefusalException($"{type.FullName} is of no known kind. Derive it from AlgorithmOptions, LearnerOptions or the like.");
    }

    public Type OptionsType { get; }

    public ComponentAttribute Declaration { get; }

    public string Name => Declaration.Type;

    public ComponentKind Kind { get; }

    public IReadOnlyList<ParameterShape> Parameters => ParameterShape.Of(OptionsType);

    public bool IsReducer => Kind is ComponentKind.Algorithm or ComponentKind.Learner && Parameters.Any(parameter =>
        KindOf(parameter.ValueType) is ComponentKind inner and (ComponentKind.Algorithm or ComponentKind.Learner) && inner != Kind);

    public static ComponentShape Of(Type type) => Known.GetValue(type, static type => new ComponentShape(type));

    public static ComponentKind? KindOf(Type type) =>
        type.IsAssignableTo(typeof(EnvironmentOptions)) ? ComponentKind.Environment
        : type.IsAssignableTo(typeof(BanditOptions)) ? ComponentKind.Algorithm
        : type.IsAssignableTo(typeof(LearnerOptions)) ? ComponentKind.Learner
        : type.IsAssignableTo(typeof(NotionOptions)) ? ComponentKind.Notion
        : type.IsAssignableTo(typeof(MetricOptions)) ? ComponentKind.Metric
        : type.IsAssignableTo(typeof(ReportOptions)) ? ComponentKind.Report
        : type.IsAssignableTo(typeof(StudyOptions)) ? ComponentKind.Study
        : null;
}
