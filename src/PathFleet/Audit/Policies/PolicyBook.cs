using System.Collections.Concurrent;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

/// <summary>The policies and waivers in force at one revision. Safe to use from many tasks at once.</summary>
internal sealed class PolicyBook(long revision, IReadOnlyList<NamedPolicy> policies, IReadOnlyList<Waiver> waivers)
{
    private readonly ConcurrentDictionary<string, PathPolicy> _merged = new() { [""] = PathPolicy.Default };
    private readonly ILookup<string?, Waiver> _byHost = waivers.ToLookup(waiver => waiver.Host);
    private readonly ILookup<(string Rule, string? Host), (Waiver Waiver, string? Folder)> _waivers =
        waivers.ToLookup(waiver => (waiver.Rule, waiver.Host), waiver => (waiver, waiver.Subject is null ? null : FolderKey.Of(waiver.Subject)));

    /// <summary>Rises whenever a policy or waiver is saved, deleted or expires.</summary>
    public long Revision => revision;

    public NamedPolicy? Find(string name) => policies.FirstOrDefault(policy => policy.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>In order of name, which is the order they merge in.</summary>
    public IReadOnlyList<NamedPolicy> Covering(IEnumerable<string> tags) => [.. policies.Where(policy => policy.Covers(tags))];

    /// <summary>Hosts under the same policies get the same instance.</summary>
    public PathPolicy For(IEnumerable<string> tags)
    {
        var covering = Covering(tags);
        return _merged.GetOrAdd(
            string.Join('/', covering.Select(policy => policy.Name)),
            static (_, covering) => PathPolicy.Merge(covering.Select(policy => policy.Terms)),
            covering);
    }

    /// <summary>The ids of the waivers that could cover a finding on the host, rising.</summary>
    public IEnumerable<long> WaiversFor(string hostName, IReadOnlyCollection<string> tags) => _byHost.Count == 0
        ? []
        : _byHost[hostName].Concat(_byHost[null]).Where(waiver => waiver.Tag is null || tags.Contains(waiver.Tag)).Select(waiver => waiver.Id).Order();

    /// <summary>The id of a waiver that covers the finding. A folder is matched however the waiver spells it.</summary>
    public long? WaiverOf(string hostName, IReadOnlyCollection<string> tags, Finding finding) => _waivers.Count == 0
        ? null
        : _waivers[(finding.Rule, hostName)].Concat(_waivers[(finding.Rule, null)])
            .Where(item => item.Waiver.Tag is null || tags.Contains(item.Waiver.Tag))
            .FirstOrDefault(item => item.Waiver.Subject is null || IsAbout(finding, item.Waiver.Subject) || IsAbout(finding, item.Folder))
            .Waiver?.Id;

    private static bool IsAbout(Finding finding, string? subject) => string.Equals(finding.Subject.ToStorable(), subject, StringComparison.OrdinalIgnoreCase);
}
