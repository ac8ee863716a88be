using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>Holds two readings of one host against each other.</summary>
internal sealed class ReadingComparison
{
    private const int MostExamples = 5;

    private readonly List<Difference> _differences = [];
    private readonly bool _exact;
    private int _agreed;
    private int _oneSided;

    /// <param name="exact">
    /// Whether both can see the same. CIM sees neither a value's final NUL nor inside a closed folder, and that is no contradiction.
    /// </param>
    public ReadingComparison(HostObservation first, HostObservation second, bool exact)
    {
        _exact = exact;
        Judge("PATH", subject: null, SameValue(first.Path, second.Path), decidesWrites: true);
        Judge("PATHEXT", subject: null, SameValue(first.PathExt, second.PathExt), decidesWrites: true);
        Compare("cluster state", subject: null, first.IsClusterNode, second.IsClusterNode, decidesWrites: true);
        foreach (var (name, one, other) in Pair(Defined(first), Defined(second), variable => variable.Name))
        {
            Compare("variable", name, one?.Value, other?.Value, decidesWrites: true);
        }

        foreach (var (sid, one, other) in Pair(first.Users ?? [], second.Users ?? [], user => user.Sid))
        {
            Compare("user PATH", sid, one?.Path, other?.Path, decidesWrites: true, SameValue);
        }

        foreach (var (path, one, other) in Pair(first.Folders, second.Folders, folder => folder.Path))
        {
            Compare("folder state", path, KnownState(one), KnownState(other), decidesWrites: true);
            Compare("listing", path, one?.Listing, other?.Listing, decidesWrites: false, SameFiles);
            Compare("ACL", path, AclOf(one), AclOf(other), decidesWrites: false, SameAcl);
        }
    }

    public bool Agrees => _differences.Count == 0;

    /// <summary>Whether the two readings could lead to different values being written.</summary>
    public bool IsGrave => _differences.Exists(difference => difference.DecidesWrites);

    public DeepCheck ToCheck(string title)
    {
        var tally = $"{_agreed} facts agree" + (_oneSided == 0 ? "." : $", and {_oneSided} are known to only one side.");
        if (Agrees)
        {
            return new DeepCheck(title, StepState.Passed, tally);
        }

        var counts = _differences.CountBy(difference => difference.What).Select(group => $"{group.Key} ({group.Value})");
        var examples = _differences.Take(MostExamples).Select(difference => $"{difference.What} {difference.Subject}".TrimEnd());
        return new DeepCheck(title, StepState.Failed, $"They differ in {string.Join(", ", counts)}. {tally}")
        {
            Detail = $"They differ in {string.Join(", ", examples)}{(_differences.Count > MostExamples ? " and more" : "")}. {tally}",
            Remedy = "Run the test again, in case the host changed meanwhile, and check that its name leads to one machine.",
        };
    }

    private static IEnumerable<(string Key, T? One, T? Other)> Pair<T>(IEnumerable<T> first, IEnumerable<T> second, Func<T, string> key)
    {
        var ones = first.ToLookup(key, StringComparer.OrdinalIgnoreCase);
        var others = second.ToLookup(key, StringComparer.OrdinalIgnoreCase);
        return ones.Concat(others).Select(group => group.Key).Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(name => (name, ones[name].FirstOrDefault(), others[name].FirstOrDefault()));
    }

    // Windows's own are left out: CIM takes some of them from other keys, in another spelling.
    private static IEnumerable<HostVariable> Defined(HostObservation host) =>
        host.Variables.Where(variable => variable.Source is VariableSource.MachineSz or VariableSource.MachineExpandSz);

    private static FolderState? KnownState(FolderFacts? folder) => folder?.State == FolderState.Unknown ? null : folder?.State;

    private static SecurityDescriptor? AclOf(FolderFacts? folder) =>
        folder?.SecurityDescriptor is { } bytes ? SecurityDescriptor.Parse(bytes.Span) : null;

    private static bool SameFiles(FolderListing one, FolderListing other) =>
        one.Files.ToHashSet(StringComparer.OrdinalIgnoreCase).SetEquals(other.Files);

    private static bool SameAcl(SecurityDescriptor one, SecurityDescriptor other) =>
        one.Owner == other.Owner && (one.Dacl is null) == (other.Dacl is null) && (one.Dacl ?? []).SequenceEqual(other.Dacl ?? []);

    private bool SameValue(StoredValue? one, StoredValue? other) =>
        _exact ? one == other : one?.Type == other?.Type && one?.Text == other?.Text;

    /// <summary>Null is unknown.</summary>
    private void Compare<T>(string what, string? subject, T? one, T? other, bool decidesWrites, Func<T, T, bool>? same = null)
    {
        if (one is not null && other is not null)
        {
            Judge(what, subject, same?.Invoke(one, other) ?? one.Equals(other), decidesWrites);
        }
        else if (one is not null || other is not null)
        {
            NoteOneSided(what, subject);
        }
    }

    private void NoteOneSided(string what, string? subject)
    {
        if (_exact)
        {
            _differences.Add(new Difference(what, subject, DecidesWrites: false));
            return;
        }

        _oneSided++;
    }

    private void Judge(string what, string? subject, bool same, bool decidesWrites)
    {
        if (same)
        {
            _agreed++;
            return;
        }

        _differences.Add(new Difference(what, subject, decidesWrites));
    }

    private sealed record Difference(string What, string? Subject, bool DecidesWrites);
}
