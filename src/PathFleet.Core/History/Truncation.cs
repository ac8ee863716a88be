using PathFleet.Core.Paths;

namespace PathFleet.Core.History;

/// <summary>Tells a value that was cut off from one whose last entries were removed or respelled on purpose.</summary>
internal static class Truncation
{
    public static bool IsCutFrom(string text, string earlier)
    {
        if (text.Length == 0 || !earlier.StartsWith(text, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var rest = earlier.AsSpan(text.Length);
        if (!rest.ContainsAnyExcept(@"\; "))
        {
            return false;
        }

        if (WindowsLimits.IsCropLength(text.Length) || text.Length is WindowsLimits.Dialog or WindowsLimits.Dialog + 1)
        {
            return true;
        }

        // An uninstaller takes whole entries, and someone who changes the last entry to its parent loses no other.
        var betweenEntries = text.EndsWith(';') || rest.TrimStart('\\')[0] == ';';
        var betweenNames = text.EndsWith('\\') || rest[0] == '\\';
        return !betweenEntries && (!betweenNames || rest.TrimEnd(';').Contains(';'));
    }
}
