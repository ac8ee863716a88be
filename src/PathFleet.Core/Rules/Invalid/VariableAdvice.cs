using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Says what to do to a variable, where an entry is sound and the fault lies in what it expands to.</summary>
internal static class VariableAdvice
{
    /// <summary>A sentence with a space before it; null when none of the entry's variables has a slip that can be named.</summary>
    public static string? Slip(PathEntry entry, Audit audit) =>
        Own(entry, audit).Select(variable => SlipIn(variable, entry)).FirstOrDefault(advice => advice is not null);

    /// <summary>The names of the variables that the entry follows.</summary>
    public static string Names(PathEntry entry, Audit audit) =>
        Own(entry, audit).Select(variable => variable.Name).ToList() is [_, ..] names ? Wording.List(names, 3) : "the variable";

    private static IEnumerable<HostVariable> Own(PathEntry entry, Audit audit) =>
        audit.Host.Variables.UsedBy(entry.Raw).Where(variable => !VariableNames.IsWindows(variable.Name));

    private static string? SlipIn(HostVariable variable, PathEntry entry)
    {
        var name = Wording.Show(variable.Name);
        var value = variable.Value!;
        var reference = $"%{variable.Name}%";
        var tail = entry.Raw.StartsWith(reference, StringComparison.OrdinalIgnoreCase) ? entry.Raw[reference.Length..].TrimEnd('\\') : null;
        return value switch
        {
            "" => $" {name} is empty: give it its folder.",
            _ when value.TrimEnd().EndsWith(';') && tail != "" =>
                $" The semicolon at the end of {name} cuts the entry in two: take it out of that variable.",
            _ when value.Contains('"') => $" Take the quotes out of the value of {name}.",
            _ when value != value.Trim() => $" Take the blanks off the ends of the value of {name}.",
            _ when tail is ['\\', _, ..] && value.TrimEnd('\\').EndsWith(tail, StringComparison.OrdinalIgnoreCase) =>
                $" {name} already ends in {Wording.Show(tail)}: take that off the variable.",
            _ => null,
        };
    }
}
