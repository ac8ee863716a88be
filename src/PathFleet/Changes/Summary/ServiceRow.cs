using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Core.Paths;

namespace PathFleet.Changes.Summary;

/// <summary>A service whose program imports a DLL that the plan loses or redirects.</summary>
internal sealed class ServiceRow(ServiceNeed need, CommandChangeKind kind, bool bitsChange, HostSet set) : SummaryRow(set)
{
    public string Name => need.Name;

    public string Needs => need.Needs;

    /// <summary>What becomes of the DLL.</summary>
    public CommandChangeKind Kind => kind;

    public override Risk Risk => kind == CommandChangeKind.Lost || bitsChange ? Risk.Danger : Risk.Caution;

    public override string Message => $"The service {PathText.Visible(Name)} needs {PathText.Visible(Needs)}, which {Fate} on {Set}.";

    private string Fate => kind switch
    {
        CommandChangeKind.Lost => "is no longer found",
        _ when bitsChange => "changes between 32 and 64 bits",
        _ => "resolves to another file",
    };

    public static List<ServiceRow> Of(IReadOnlyList<PlanGroup> groups)
    {
        var rows =
            from @group in groups
            from need in @group.Edit.Services
            from effect in @group.Effects.Where(effect => effect.Command == need.Needs).Take(1)
            group @group by (Need: need, effect.Kind, effect.BitsChange) into same
            select new ServiceRow(same.Key.Need, same.Key.Kind, same.Key.BitsChange, new HostSet(same));
        return rows.OrderBy(row => row.Name, StringComparer.Ordinal).RiskiestFirst();
    }
}
