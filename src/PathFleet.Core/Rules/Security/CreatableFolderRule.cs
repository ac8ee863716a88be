using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Rules;

internal sealed class CreatableFolderRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        foreach (var (entry, folder) in audit.Path.DistinctFolders.Where(item => item.Folder.State == FolderState.Missing))
        {
            var ancestor = NearestAncestor(folder, audit);
            if (FolderAccess.AclOf(ancestor) is not { } acl)
            {
                continue;
            }

            if (FolderAccess.Holders(acl, Rights.AddSubfolder | Rights.Control, audit.Permissions.Accounts).FirstOrDefault() is { } grant)
            {
                var reach = grant.Principal.Reach;
                var message = $"is missing, and {Wording.Show(ancestor!.Path)} lets {grant.Principal.Name} create it, "
                    + $"through {grant.Through(Rights.AddSubfolder, "create folders")}. {WritableFolderRule.Consequence(reach)}";
                var fix = RemoveInvalid.Drops(entry) ? FixKinds.RemoveInvalid : null;
                yield return Audit.About(entry, folder, RuleIds.CreatableFolder, WritableFolderRule.SeverityOf(reach), message, fix);
            }
        }
    }

    /// <summary>The folder in which the first missing name would be created; null when that is not known.</summary>
    internal static FolderFacts? NearestAncestor(EntryFolder folder, Audit audit) =>
        FolderSyntax.Ancestors(folder.Path).Select(audit.Host.Folders.Find).LastOrDefault(facts => facts?.State is not (FolderState.Missing or FolderState.NotAFolder));
}
