using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Policies;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Storage;

namespace PathFleet.Audit.Findings;

/// <summary>What one host is judged by.</summary>
/// <param name="Hash">Changes with the host's policy, its waivers and the rules themselves.</param>
internal sealed record AuditStandard(string Host, List<string> Tags, PolicyBook Book, Guid Hash)
{
    private static readonly Guid RulesVersion = typeof(Auditor).Module.ModuleVersionId;

    public static async Task<Dictionary<long, AuditStandard>> LoadAsync(FleetDbContext db, PolicyBook book, List<long> hostIds, CancellationToken cancellationToken)
    {
        var hosts = await db.Hosts.Where(host => EF.Parameter(hostIds).Contains(host.Id))
            .Select(host => new { host.Id, host.Name, Tags = host.Tags.Select(tag => tag.Tag).ToList() })
            .ToListAsync(cancellationToken);
        var hashes = new Dictionary<(PathPolicy Policy, string Waivers), Guid>();
        return hosts.ToDictionary(host => host.Id, host =>
        {
            var terms = (Policy: book.For(host.Tags), Waivers: string.Join(',', book.WaiversFor(host.Name, host.Tags)));
            if (!hashes.TryGetValue(terms, out var hash))
            {
                using var content = new ContentWriter().Hash(RulesVersion).Text(JsonSerializer.Serialize(terms.Policy)).Text(terms.Waivers);
                hashes[terms] = hash = content.ToHash();
            }

            return new AuditStandard(host.Name, host.Tags, book, hash);
        });
    }
}
