namespace PathFleet.Core.HostLists.Formats;

/// <summary>The output of <c>net view</c>, in any language: a rule, then <c>\\NAME remark</c> on each line.</summary>
internal static class NetView
{
    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        var rule = Array.FindIndex(lines, IsRule);
        var below = lines.Index().Skip(rule + 1).Where(line => !ListText.IsNoise(line.Item));

        // The one other line allowed is the closing message.
        if (rule < 0 || !below.Take(1).Any(line => IsServer(line.Item)) || !below.SkipLast(1).All(line => IsServer(line.Item)))
        {
            return false;
        }

        builder.Note("Read as the output of net view.");
        foreach (var (index, line) in below.Where(line => IsServer(line.Item)))
        {
            builder.Add(index + 1, new HostFields(line.Trim().Split([' ', '\t'], 2)[0]));
        }

        return true;
    }

    public static bool IsRule(string line) => line.AsSpan().Trim() is { Length: >= 40 } text && !text.ContainsAnyExcept('-');

    private static bool IsServer(string line) => line.AsSpan().TrimStart().StartsWith(@"\\");
}
