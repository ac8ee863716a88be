using System.Buffers;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>A path on one of a host's drives that is safe to put on the wire: no wildcard, stream, or dot as a name.</summary>
internal sealed record DrivePath
{
    private const int LongestPath = 32000;

    // Each level can cost a request that repeats the path so far.
    private const int DeepestPath = 128;

    private static readonly SearchValues<char> Illegal = SearchValues.Create([.. "\"*/:<>?|", .. Enumerable.Range(0, ' ').Select(code => (char)code)]);

    private DrivePath(string text) => Text = text;

    /// <summary>Such as <c>C:\Tools\bin</c> or <c>C:\</c>.</summary>
    public string Text { get; }

    public string Share => $"{Text[0]}$";

    public string InShare => Text[3..];

    public string Name => Text[(Text.LastIndexOf('\\') + 1)..];

    /// <summary>Null for a drive's root.</summary>
    public DrivePath? Parent => Text.Length == 3 ? null : new DrivePath(Text[..Math.Max(3, Text.LastIndexOf('\\'))]);

    /// <summary>Programs drop a name's final dots and spaces, and SMB does not: it would look for another folder than they do.</summary>
    public bool IsReadDifferently => InShare.Split('\\').Any(name => name is [.., '.' or ' ']);

    public static DrivePath? Parse(string text)
    {
        var isValid = text is [var drive, ':', '\\', .. var rest] && char.IsAsciiLetter(drive) && rest.Length <= LongestPath && !rest.AsSpan().ContainsAny(Illegal)
            && rest.AsSpan().Count('\\') < DeepestPath && (rest.Length == 0 || !rest.Split('\\').Any(name => name is "" or "." or ".."));
        return isValid ? new DrivePath(text) : null;
    }

    /// <summary>This path, then each folder above it short of the root.</summary>
    public IEnumerable<DrivePath> Lineage()
    {
        for (var path = this; path.Parent is { } parent; path = parent)
        {
            yield return path;
        }
    }
}
