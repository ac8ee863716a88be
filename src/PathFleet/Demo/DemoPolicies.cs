using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.Policies;

namespace PathFleet.Demo;

/// <summary>The policies and waivers that a demo starts with.</summary>
internal static class DemoPolicies
{
    private const string Agent = @"C:\Program Files\Puppet Labs\Puppet\bin";

    private static readonly NamedPolicy[] Policies =
    [
        new("baseline", [], new PathPolicy { Required = [Agent], Forbidden = [@"C:\Python27", @"C:\Temp\*"] }),
        new("build agents", ["build"], new PathPolicy { Limits = new LengthLimits(Info: 1500), Pinned = [@"C:\Program Files\Git\usr\bin"] }),
        new("oracle clients", ["erp"], new PathPolicy
        {
            Forbidden = [@"D:\oracle\product\11.*"],
            Tiers = [Agent, @"D:\oracle\product\19.*"],
            Severities = new Dictionary<string, string> { [RuleIds.ShadowedCommand] = "warning" },
        }),
    ];

    public static void AddTo(FleetDbContext db, DateTimeOffset since, DateTimeOffset now)
    {
        foreach (var policy in Policies)
        {
            policy.CopyTo(db.Policies.Add(new StoredPolicy { Name = policy.Name, UpdatedAt = since, UpdatedBy = Actor.Service.Name }).Entity);
        }

        Waive(RuleIds.NetworkEntry, @"\\files.demo.test\apps\bin", "rds", "Desktop team", "Published applications run from the share until they are packaged.", days: 60);
        Waive(RuleIds.WritableFolder, @"D:\Scripts", "sql", "Database team", "The job accounts write here until the scripts move to a locked folder.", days: 9);

        void Waive(string rule, string subject, string tag, string owner, string reason, int days) => db.Waivers.Add(new Waiver
        {
            Rule = rule,
            Subject = subject,
            Tag = tag,
            Owner = owner,
            Reason = reason,
            ExpiresAt = now.AddDays(days),
            CreatedAt = since,
            CreatedBy = Actor.Service.Name,
        });
    }
}
