using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;

namespace PathFleet.Core.Rules;

internal sealed class WritableFolderRule : IRule
{
    private const int MostRoutesTold = 6;

    public IEnumerable<Finding> Check(Audit audit)
    {
        foreach (var (entry, folder) in audit.Path.DistinctFolders.Where(item => item.Folder.State == FolderState.Exists))
        {
            if (audit.Permissions.RoutesTo(folder) is not [var widest, ..] routes)
            {
                continue;
            }

            var target = audit.Permissions.TargetOf(folder);
            var link = target is null ? "" : $"leads to {Wording.Show(target)}, which ";
            var refusal = OffLimits.Why(target ?? folder.Path, audit.Path);
            var advice = refusal is null ? "" : " Tighten its permissions on the host, or remove the entry.";
            var message = $"{link}{Describe(routes)} {Consequence(widest.Reach)}{advice}";
            var fix = refusal is null ? FixKinds.SecureFolder : null;
            yield return Audit.About(entry, folder, RuleIds.WritableFolder, SeverityOf(widest.Reach), message, fix) with { Cause = widest.Source };
        }
    }

    internal static Severity SeverityOf(Reach reach) => reach switch
    {
        Reach.Broad => Severity.Error,
        Reach.Service or Reach.Ordinary => Severity.Warning,
        _ => Severity.Info,
    };

    internal static string Consequence(Reach reach) => reach switch
    {
        Reach.Undetermined => "That account may or may not be an administrator, since the members of the host's Administrators could not be read; "
            + "if it is not, it can plant a program or DLL for services to run.",
        Reach.Ordinary => "The host's Administrators does not list that account; unless it is in a group that is listed, "
            + "it can plant a program or DLL for services to run as SYSTEM.",
        _ => "A program or DLL planted there can be run by services as SYSTEM.",
    };

    /// <summary>Each principal's most direct route. The folder's page has the others.</summary>
    private static string Describe(List<WriteRoute> routes)
    {
        var direct = routes.DistinctBy(route => route.Grant.Sid).ToList();
        var told = WriteRoute.Told(direct).ToList();
        var (who, first) = told[0];
        var opening = first.Deed is null
            ? $"is writable by {who}, through {first.Through}{first.Origin()}."
            : $"is not closed: {first.Sentence(who)}";
        var others = told.Take(MostRoutesTold).Skip(1).Select(item => item.Route.Sentence(item.Who));
        string[] rest = told.Count > MostRoutesTold ? [$"So can {string.Join(", ", told.Skip(MostRoutesTold).Select(item => item.Who))}."] : [];
        return string.Join(' ', [opening, .. others, .. rest]);
    }
}
