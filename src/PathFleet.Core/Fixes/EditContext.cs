using PathFleet.Core.Commands;
using PathFleet.Core.History;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Fixes;

/// <summary>What stays the same while fixes edit one value of one host.</summary>
internal sealed class EditContext
{
    private readonly PathAnalysis _machine;

    public EditContext(HostObservation observation, EditTarget target, PathPolicy policy, string? knownCut = null)
    {
        _machine = PathAnalysis.Of(observation);
        Scope = target.Scope;
        Policy = policy;
        Host = Scope == EditScope.UserPath && target.UserIn(observation) is { } user ? _machine.Reader.ForUser(observation, user) : _machine.Reader;

        // setx crops a user's PATH just as it does the machine's.
        CutEntry = Scope switch
        {
            EditScope.MachinePath => Cut.In(_machine, earlier: null, knownCut)?.Entry.Raw ?? knownCut,
            EditScope.UserPath => CutInUserPath(target.ValueIn(observation)),
            _ => null,
        };
    }

    /// <summary>The entry in which the value was cut off. It is found before any fix changes the length that shows it.</summary>
    public string? CutEntry { get; }

    public EditScope Scope { get; }

    public PathPolicy Policy { get; }

    public EntryReader Host { get; }

    public IEntryReader Reader => Scope == EditScope.MachinePathExt ? ExtensionReader.Instance : Host;

    /// <summary>The entries that come before the value's own: the machine's, when a user's PATH is edited.</summary>
    public IReadOnlyList<PathEntry> Inherited => Scope == EditScope.UserPath ? _machine.Entries : [];

    public RegistryType UsualType => Scope == EditScope.MachinePathExt ? RegistryType.Sz : RegistryType.ExpandSz;

    public CommandResolver Resolver(Draft draft) => Scope == EditScope.MachinePathExt
        ? new CommandResolver(Host, _machine.Entries, ExtensionReader.InEffect(draft.Value))
        : new CommandResolver(Host, Inherited.Concat(draft.Entries), _machine.Extensions);

    private string? CutInUserPath(StoredValue? value) =>
        Host.Read(value) is [.., var last] && Cut.IsCropped(value!.Text) && Cut.IsDead(last) ? last.Raw : null;
}
