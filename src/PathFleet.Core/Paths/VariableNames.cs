namespace PathFleet.Core.Paths;

/// <summary>Finds <c>%NAME%</c> in text, and knows the names that Windows gives a meaning.</summary>
internal static class VariableNames
{
    public const string SystemRoot = "SystemRoot";

    private static readonly HashSet<string> Windows = new(StringComparer.OrdinalIgnoreCase) { SystemRoot, "windir", "SystemDrive", "ProgramData" };

    private static readonly HashSet<string> InProfile = new(StringComparer.OrdinalIgnoreCase)
    {
        "USERPROFILE", "APPDATA", "LOCALAPPDATA", "HOMEPATH", "USERNAME",
    };

    private static readonly HashSet<string> SetAtStart = new(StringComparer.OrdinalIgnoreCase) { "ProgramData", "ALLUSERSPROFILE", "PUBLIC" };

    private static readonly HashSet<string> SetAtLogon = new(InProfile, StringComparer.OrdinalIgnoreCase)
    {
        "HOMEDRIVE", "HOMESHARE", "USERDOMAIN", "USERDNSDOMAIN", "LOGONSERVER", "COMPUTERNAME",
        "ProgramFiles", "ProgramFiles(x86)", "ProgramFiles(Arm)", "ProgramW6432",
        "CommonProgramFiles", "CommonProgramFiles(x86)", "CommonProgramFiles(Arm)", "CommonProgramW6432",
    };

    public static bool IsWindows(string name) => Windows.Contains(name);

    public static bool IsPath(string name) => name.Equals("PATH", StringComparison.OrdinalIgnoreCase);

    public static bool NamesAProfile(string name) => InProfile.Contains(name);

    public static bool IsSetAtStart(string name) => SetAtStart.Contains(name);

    public static bool IsSetAtLogon(string name) => SetAtLogon.Contains(name);

    public static bool AnyIn(string text) => In(text).Count > 0;

    /// <summary>Each reference from left to right, with the index of its first percent sign.</summary>
    public static IReadOnlyList<VariableReference> In(string text)
    {
        List<VariableReference>? found = null;
        for (var open = text.IndexOf('%'); open >= 0;)
        {
            var close = text.IndexOf('%', open + 1);
            if (close <= open + 1)
            {
                open = close;
                continue;
            }

            (found ??= []).Add(new VariableReference(text[(open + 1)..close], open));
            open = text.IndexOf('%', close + 1);
        }

        return found ?? (IReadOnlyList<VariableReference>)[];
    }
}

internal readonly record struct VariableReference(string Name, int Start)
{
    public int End => Start + Name.Length + 2;
}
