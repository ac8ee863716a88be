using PathFleet.Core.Observations;
using PathFleet.Core.Security;

namespace PathFleet.Core.Rules;

internal sealed class WritableFolderRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        foreach (var (entry, folder) in audit.Path.DistinctFolders.Where(item => item.Folder.State == FolderState.Exists))
        {
            if (FolderAccess.DescriptorOf(folder.Facts) is { } descriptor && FolderAccess.WidestGrant(descriptor, FolderAccess.AddFile) is { } grant)
            {
                var message = $"is writable by {grant.Principal.Name}, through {grant.Right}. {Consequence(grant)} Tighten the folder's permissions.";
                yield return Audit.About(entry, folder, RuleIds.WritableFolder, SeverityOf(grant), message);
            }
        }
    }

    internal static Severity SeverityOf(Grant grant) => grant.Principal.Reach switch
    {
        Reach.Broad => Severity.Error,
        Reach.Service => Severity.Warning,
        _ => Severity.Info,
    };

    internal static string Consequence(Grant grant) => grant.Principal.Reach == Reach.Undetermined
        ? "That account may or may not be an administrator; if it is not, it can plant a program or DLL for services to run."
        : "A program or DLL planted there can be run by services as SYSTEM.";
}
