using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>What a request for <c>secure-folder</c> must be, before any host is read.</summary>
internal static class SecureFolderRules
{
    private const int MostAccounts = 100;
    private const int LongestName = 300;

    /// <summary>As a phrase; null when the fix and the scope go together.</summary>
    public static string? FaultOfScope(Fix fix, EditTarget target) => (fix.Kind, target.Scope) switch
    {
        (FixKinds.SecureFolder or FixKinds.Undo, EditScope.FolderPermissions) => null,
        (FixKinds.SecureFolder, _) => "secure-folder needs the scope folder-permissions",
        (_, EditScope.FolderPermissions) => $"{fix.Kind} does not apply to a folder's permissions",
        _ => null,
    };

    public static string? FaultOfAlso(IReadOnlyList<string?>? also) => also switch
    {
        null => null,
        { Count: > MostAccounts } => $"'also' takes at most {MostAccounts} accounts",
        _ when also.Any(account => string.IsNullOrWhiteSpace(account) || account.Length > LongestName || account.Any(char.IsControl)) =>
            @"'also' takes SIDs, or names such as CORP\ann",
        _ when also.FirstOrDefault(IsAdministrator) is { } kept =>
            $"'also' lists {Wording.Show(kept)}, and administrators and SYSTEM never lose access",
        _ => null,
    };

    private static bool IsAdministrator(string? account) => Sid.IsValid(account)
        ? Principal.Of(account!.ToUpperInvariant()).Reach == Reach.Harmless
        : account!.Split('\\')[^1].ToUpperInvariant() is "ADMINISTRATORS" or "SYSTEM";
}
