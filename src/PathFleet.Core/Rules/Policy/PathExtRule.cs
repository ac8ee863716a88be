using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class PathExtRule : IRule
{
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
        if (!audit.Path.Extensions.Contains(ExtensionReader.Exe))
        {
            var fix = items.Any(item => item.Trim().Equals(".EXE", StringComparison.OrdinalIgnoreCase)) ? FixKinds.Replace : FixKinds.Add;
            yield return new Finding(RuleIds.PathExt, Severity.Error, null, "PATHEXT lacks .EXE, so no program is found by its name alone.", fix) { Subject = ".EXE" };
        }

        foreach (var item in items.Where(item => !FolderSyntax.IsBlank(item) && !ExtensionReader.IsWellFormed(item)).Distinct())
        {
            var message = $"PATHEXT holds {Wording.Show(item)}, which is not an extension and matches no file.";
            var fix = ExtensionReader.IsWellFormed(item.Trim()) ? FixKinds.Replace : FixKinds.Remove;
            yield return new Finding(RuleIds.PathExt, Severity.Warning, null, message, fix) { Subject = item.Trim() };
        }
    }
}
