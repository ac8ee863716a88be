using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Remote;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Pages.Scans;

/// <param name="Example">One of the hosts. The message and the remedy are its own.</param>
internal sealed record FailureCause(string Kind, int Hosts, string Example, string? Message, string? Remedy)
{
    private static readonly HostErrorKind[] OfCredentials =
        [HostErrorKind.LogonFailed, HostErrorKind.NoCredential, HostErrorKind.OutOfScope, HostErrorKind.CredentialSuspended];

    public bool IsAboutCredential => OfCredentials.Any(kind => kind.ToKebab() == Kind);
}

/// <summary>Why hosts are unread, whichever scan tried them last.</summary>
[NeedsRole(Role.Viewer)]
internal sealed class FailuresModel(FleetDbContext db) : FleetPage
{
    /// <summary>The commonest first.</summary>
    public IReadOnlyList<FailureCause> Causes { get; private set; } = [];

    public int NeverScanned { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        var kinds = await db.HostStates.Where(state => state.Status != HostStatus.New && state.Host!.RemovedAt == null)
            .GroupBy(state => state.ErrorKind, state => state.HostId)
            .Select(hosts => new { Kind = hosts.Key, Hosts = hosts.Count(), ExampleId = hosts.Min() })
            .ToListAsync(cancellationToken);
        NeverScanned = await db.ActiveHosts.CountAsync(cancellationToken) - kinds.Sum(kind => kind.Hosts);

        var ids = kinds.ConvertAll(kind => kind.ExampleId);
        var examples = await db.HostStates.Where(state => ids.Contains(state.HostId))
            .Select(state => new { state.HostId, state.Host!.Name, state.ErrorMessage, state.ErrorRemedy })
            .ToListAsync(cancellationToken);
        var causes =
            from kind in kinds
            join example in examples on kind.ExampleId equals example.HostId
            where kind.Kind is not null
            orderby kind.Hosts descending, kind.Kind
            select new FailureCause(kind.Kind!, kind.Hosts, example.Name, example.ErrorMessage, example.ErrorRemedy);
        Causes = [.. causes];
    }
}
