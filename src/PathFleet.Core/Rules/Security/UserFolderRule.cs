using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class UserFolderRule : IRule
{
    private static readonly string[] SharedProfiles = ["PUBLIC", "DEFAULT", "DEFAULT USER", "ALL USERS"];

    public IEnumerable<Finding> Check(Audit audit)
    {
        // Profiles need not be under Users.
        var loaded = audit.Path.Users.Select(user => user.ProfileFolder).OfType<string>().Where(folder => folder.Length > 3).ToList();
        foreach (var (entry, folder) in audit.Path.DistinctFolders)
        {
            var fix = entry.Folders.Count == 1 ? FixKinds.Remove : null;
            if (folder.Kind == FolderKind.Local && IsOfAServiceAccount(folder.Key))
            {
                const string message = "is in a service account's profile. An installer probably copied that account's own PATH into the machine's.";
                yield return Audit.About(entry, folder, RuleIds.UserFolder, Severity.Info, message, fix);
            }
            else if (folder.Variable is { } variable
                ? VariableNames.NamesAProfile(variable)
                : folder.Kind == FolderKind.Local && (IsUnderUsers(folder.Key) || loaded.Exists(profile => FolderSyntax.IsWithin(folder.Key, profile))))
            {
                const string message = "is in one user's profile, so that user can plant programs for every other user and service. It belongs in the user's own PATH.";
                yield return Audit.About(entry, folder, RuleIds.UserFolder, Severity.Warning, message, fix);
            }
        }
    }

    private static bool IsUnderUsers(string key) =>
        key.Split('\\', 4) is [_, "USERS" or "DOCUMENTS AND SETTINGS" or "DOCUME~1", var name, ..] && !SharedProfiles.Contains(name);

    private static bool IsOfAServiceAccount(string key) =>
        key.Contains(@"\CONFIG\SYSTEMPROFILE\", StringComparison.Ordinal) || key.Contains(@"\SERVICEPROFILES\", StringComparison.Ordinal);
}
