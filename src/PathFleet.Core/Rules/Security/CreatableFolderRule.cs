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
            if (FolderAccess.DescriptorOf(ancestor) is { } descriptor && FolderAccess.WidestGrant(descriptor, FolderAccess.AddSubfolder) is { } grant)
            {
                var message = $"is missing, and {Wording.Show(ancestor!.Path)} lets {grant.Principal.Name} create it, through {grant.Right}. {WritableFolderRule.Consequence(grant)}";
                yield return Audit.About(entry, folder, RuleIds.CreatableFolder, WritableFolderRule.SeverityOf(grant), message, RemoveInvalid.Drops(entry) ? FixKinds.RemoveInvalid : null);
            }
        }
    }

    /// <summary>The folder in which the first missing name would be created; null when that is not known.</summary>
    internal static FolderFacts? NearestAncestor(EntryFolder folder, Audit audit) =>
        FolderSyntax.Ancestors(folder.Path).Select(audit.Host.Folders.Find).LastOrDefault(facts => facts?.State is not (FolderState.Missing or FolderState.NotAFolder));
}
