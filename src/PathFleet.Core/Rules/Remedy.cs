using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Rules;

/// <summary>The fix that mends a finding, ready to draft a change from.</summary>
public sealed record Remedy(EditTarget Target, Fix Fix)
{
    /// <summary>Null when no fix mends it. A truncation gives a <c>restore</c> of lost entries, to which the caller adds the snapshot.</summary>
    /// <param name="policy">Gives the length to shorten to.</param>
    public static Remedy? For(Finding finding, PathPolicy? policy = null)
    {
        var entry = finding.Subject?.Contains(';') == true ? $"\"{finding.Subject}\"" : finding.Subject;
        var limits = policy?.Limits ?? new LengthLimits();
        var fix = finding.Fix switch
        {
            null => null,
            FixKinds.Add or FixKinds.Remove or FixKinds.SecureFolder => new Fix(finding.Fix) { Entry = entry },

            // Entries are matched as folders, so replacing a folder with itself spells it out.
            FixKinds.Replace => new Fix(finding.Fix) { Entry = entry, With = entry },

            // Not the host's other dead entries, which may be waived.
            FixKinds.RemoveInvalid => new Fix(finding.Fix) { Only = finding.Subject },
            FixKinds.Shorten => new Fix(finding.Fix) { MaxLength = Math.Min(Math.Min(limits.Warning, limits.Error), WindowsLimits.Variable) },
            FixKinds.Restore => new Fix(finding.Fix) { LostOnly = finding.Rule == RuleIds.Truncated ? true : null },
            _ => new Fix(finding.Fix),
        };
        var target = finding.Rule switch
        {
            RuleIds.WritableFolder => EditTarget.FolderPermissions,
            RuleIds.PathExt => EditTarget.MachinePathExt,
            RuleIds.UserDuplicate => EditTarget.UserPath(finding.Subject ?? ""),
            _ => EditTarget.MachinePath,
        };
        return fix is null ? null : new Remedy(target, fix);
    }
}
