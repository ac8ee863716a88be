using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class PathExtRule : IRule
{
    // The script hosts' extensions are left out of PATHEXT on purpose at many sites.
    private static readonly (string Extension, Severity Severity, string Consequence)[] Needed =
    [
        (".EXE", Severity.Error, "no program is found by its name alone"),
        (".COM", Severity.Warning, "chcp, more and tree are not found by their names alone"),
        (".BAT", Severity.Warning, "batch files such as gradle are not found by their names alone"),
        (".CMD", Severity.Warning, "scripts such as npm and mvn are not found by their names alone"),
    ];

    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Path.Observation.PathExt is not { } value)
        {
            yield break;
        }

        if (!value.IsString || value.HasTextAfterNul)
        {
            var fault = value.IsString ? "goes on after a NUL character" : $"is stored as {value.TypeName}, not as a string";
            yield return new Finding(RuleIds.PathExt, Severity.Error, null, $"PATHEXT {fault}, so commands may not be found.", FixKinds.Restore);
            yield break;
        }

        var items = PathText.Entries(value.Text);
        foreach (var (extension, severity, consequence) in Needed)
        {
            if (!audit.Path.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
            {
                var isPadded = items.Any(item => item.Trim().Equals(extension, StringComparison.OrdinalIgnoreCase));
                var fix = isPadded ? FixKinds.Replace : FixKinds.Add;
                yield return new Finding(RuleIds.PathExt, severity, null, $"PATHEXT lacks {extension}, so {consequence}.", fix) { Subject = extension };
            }
        }

        // A needed extension that is only there with stray blanks has its finding above.
        var lacking = Needed.Select(needed => needed.Extension).Except(audit.Path.Extensions, StringComparer.OrdinalIgnoreCase).ToList();
        var damaged = items.Where(item => !FolderSyntax.IsBlank(item) && !ExtensionReader.IsWellFormed(item));
        foreach (var item in damaged.Where(item => !lacking.Contains(item.Trim().ToUpperInvariant())).Distinct())
        {
            var message = $"PATHEXT holds {Wording.Show(item)}, which is not an extension and matches no file.";
            var fix = ExtensionReader.IsWellFormed(item.Trim()) ? FixKinds.Replace : FixKinds.Remove;
            yield return new Finding(RuleIds.PathExt, Severity.Warning, null, message, fix) { Subject = item.Trim() };
        }
    }
}
