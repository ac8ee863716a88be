namespace PathFleet.Core.Paths;

/// <summary>The lengths, in UTF-16 code units, past which something in Windows breaks.</summary>
public static class WindowsLimits
{
    public const int Setx = 1024;

    public const int Dialog = 2047;

    public const int Explorer = 4095;

    public const int Cmd = 8191;

    /// <summary>The longest text of one variable in a process, without its NUL.</summary>
    public const int Variable = 32_766;

    /// <summary>Whether a value of this length is what setx, or an installer with a 1,024-character buffer, leaves.</summary>
    internal static bool IsCropLength(int length) => length is Setx - 1 or Setx;
}
