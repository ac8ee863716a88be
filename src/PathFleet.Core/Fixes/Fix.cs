using System.Text.Json.Serialization;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>One step of a change, as a request names it. <see cref="FixValidation"/> says which arguments each kind takes.</summary>
public sealed record Fix(string Kind)
{
    public const string Start = "start";
    public const string End = "end";
    public const string Earlier = "earlier";
    public const string SimilarHosts = "similar-hosts";

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Entry { get; init; }

    /// <summary>For <c>remove</c>, in place of an entry. It is a field of its own because a damaged entry can hold a literal asterisk.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Pattern { get; init; }

    /// <summary>For <c>remove-invalid</c>: the one folder to drop, if it is still dead.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Only { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Position { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Before { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? After { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? With { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MaxLength { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Snapshot { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Backup { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Value { get; init; }

    /// <summary>For <c>restore</c>, in place of a value: the bytes of a saved file, in base64.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    /// <summary>The code page of that file, or of the bytes in a REGEDIT4 value.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Encoding { get; init; }

    /// <summary>For <c>restore</c>: a source that each host has its own of, <see cref="Earlier"/> or <see cref="SimilarHosts"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? From { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? LostOnly { get; init; }

    /// <summary>For <c>add</c>, <c>replace</c> and <c>set</c>: refuse a host on which the new folder is not proven to exist.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? IfExists { get; init; }

    /// <summary>For <c>secure-folder</c>: accounts that lose their write access too, by SID or by name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Also { get; init; }

    /// <summary>What a <c>restore</c> brings back. The service looks it up for each host from the snapshot, backup or value.</summary>
    [JsonIgnore]
    public StoredValue? Source { get; init; }

    /// <summary>The entry in which the service knows this host's PATH to have been cut off, which a clean-up then keeps.</summary>
    [JsonIgnore]
    public string? CutEntry { get; init; }

    [JsonIgnore]
    public UndoneEdit? Undone { get; init; }

    /// <summary>Takes one earlier edit out of whatever the host holds when it is planned, and keeps what others have done since.</summary>
    public static IReadOnlyList<Fix> Undo(StoredValue? ourBefore, StoredValue ourAfter) => [new(FixKinds.Undo) { Undone = new(ourBefore, ourAfter) }];

    public string Describe() => IfExists == true ? $"{Deed()}, where that folder exists" : Deed();

    private string Deed() => Kind switch
    {
        FixKinds.Add or FixKinds.Move => $"{Kind} {Entry} {Place()}",
        FixKinds.Remove => Pattern is null ? $"remove {Entry}" : $"remove entries that match {Pattern}",
        FixKinds.RemoveInvalid when Only is not null => $"remove {Only} where it is dead",
        FixKinds.Replace => $"replace {Entry} with {With}",
        FixKinds.SecureFolder => Also is [_, ..] ? $"secure {Entry}, also against {string.Join(", ", Also)}" : $"secure {Entry}",
        FixKinds.Set => $"set to {Value}",
        FixKinds.Shorten => $"shorten to {Wording.Number(MaxLength ?? 0)} characters",
        FixKinds.Restore => $"restore {(LostOnly == true ? "lost entries " : "")}from {Origin()}",
        FixKinds.Undo => "undo an earlier change",
        _ => Kind,
    };

    private string Place() =>
        Before is not null ? $"before {Before}" : After is not null ? $"after {After}" : $"{(Kind == FixKinds.Add ? "at" : "to")} the {Position ?? End}";

    private string Origin() => this switch
    {
        { Snapshot: { } id } => $"snapshot {id}",
        { Backup: { } name } => $"backup {name}",
        { From: Earlier } => "the host's earlier PATH",
        { From: SimilarHosts } => "the most similar hosts",
        { File: not null } => "a given file",
        _ => "a given value",
    };
}

/// <param name="Before">Null when the edit created the value.</param>
public sealed record UndoneEdit(StoredValue? Before, StoredValue After);
