using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>A variable that stays in the text: it has no value, leads into a cycle, or stands where Windows does not expand it.</summary>
internal sealed class UndefinedVariableRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.Unresolved is not (null or Unresolved.SelfReference))
        .Select(item => Describe(item.Entry, item.Folder, audit))
        .OfType<Finding>();

    private static Finding? Describe(PathEntry entry, EntryFolder folder, Audit audit)
    {
        var name = Wording.Show(folder.Variable!);
        if (audit.Host.Variables.LiteralHolderOf(folder.Variable!, entry.Raw) is { } holder)
        {
            return HeldLiterally(entry, folder, holder, audit);
        }

        if (folder.Unresolved == Unresolved.TextUnknown)
        {
            return null;
        }

        if (folder.Unresolved == Unresolved.Undefined && audit.Path.Observation.VariablesUnknown)
        {
            var doubt = $"uses %{name}%, which the input does not define. Check that the host does.";
            return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Info, doubt);
        }

        var remedy = folder.Unresolved == Unresolved.Undefined ? $"Set the machine variable {name}" : $"Write {name}'s folder out in full";
        var message = $"names no folder: {folder.UnknownReason}. {remedy}, or remove the entry.";
        return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Warning, message, entry.Folders.Count == 1 ? FixKinds.Remove : null);
    }

    /// <summary>The entry is sound, so its removal is not offered.</summary>
    private static Finding HeldLiterally(PathEntry entry, EntryFolder folder, HostVariable holder, Audit audit)
    {
        var name = Wording.Show(holder.Name);
        var inner = $"%{Wording.Show(folder.Variable!)}%";
        var fault = $"names no folder: {name} is stored as REG_SZ, so the {inner} in it is never expanded.";
        if (folder.Unresolved == Unresolved.Undefined && !audit.Path.Observation.VariablesUnknown)
        {
            var both = $"{fault} No value of {inner} was found either. Write {name}'s folder out in full.";
            return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Warning, both);
        }

        var whole = audit.Host.Variables.Expand(holder.Value!);
        var remedy = VariableNames.AnyIn(whole) ? $"Write {name}'s folder out in full" : $"Set {name} to {Wording.Show(whole)}";
        return Audit.About(entry, folder, RuleIds.WrongType, Severity.Warning, $"{fault} {remedy}, or store it as REG_EXPAND_SZ.");
    }
}
