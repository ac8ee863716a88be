namespace PathFleet.Platform.Api;

/// <summary>The name of something that routes address by name, such as a credential or a webhook.</summary>
internal static class ItemName
{
    private const int MaxLength = 64;

    public static string Key(string name) => Storage.StorableText.ToStorable(name.Trim().ToLowerInvariant());

    /// <param name="what">The kind of thing, for the refusal.</param>
    public static string Check(string name, string what) =>
        Key(name) is { Length: > 0 and <= MaxLength } key && char.IsLetterOrDigit(key[0]) && key.All(c => char.IsLetterOrDigit(c) || c is ' ' or '.' or '-' or '_' or '@')
            ? key
            : throw Refusal.BadInput($"A {what}'s name has up to {MaxLength} letters, digits, spaces and . - _ @, and starts with a letter or digit.");
}
