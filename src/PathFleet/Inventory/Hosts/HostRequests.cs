using PathFleet.Core.HostLists;

namespace PathFleet.Inventory.Hosts;

/// <summary>For a host that is already there, fields that are left out stay as they are and tags are added.</summary>
internal sealed record NewHost(
    string Name, string? Address = null, int? Port = null, Transport? Transport = null, string? Credential = null, IReadOnlyList<string>? Tags = null);

internal sealed record NewHosts(IReadOnlyList<NewHost> Hosts);

/// <summary>Fields that are left out stay as they are. An empty address or credential, or port 0, clears it; tags replace the host's.</summary>
internal sealed record HostEdit(string? Address = null, int? Port = null, Transport? Transport = null, string? Credential = null, IReadOnlyList<string>? Tags = null);

internal sealed record TagRequest(
    IReadOnlyList<string>? Hosts = null, IReadOnlyList<string>? Tags = null, bool? All = null, IReadOnlyList<string>? Add = null, IReadOnlyList<string>? Remove = null);

/// <param name="Credential">For rows that name none.</param>
/// <param name="Tags">For every row.</param>
/// <param name="Transport">For rows that name none.</param>
/// <param name="Preview">Work out the reply and store nothing.</param>
internal sealed record ImportOptions(string? Credential = null, IReadOnlyList<string>? Tags = null, Transport? Transport = null, bool Preview = false)
{
    public string? Column { get; init; }

    public string? Sheet { get; init; }

    /// <summary>A name, or a code page's number.</summary>
    public string? Encoding { get; init; }
}

/// <param name="Updated">Hosts that were there and have changed.</param>
/// <param name="Names">Every host that was read, changed or not.</param>
/// <param name="Notes">How the file was read.</param>
internal sealed record ImportReply(int Added, int Updated, IReadOnlyList<string> Names, IReadOnlyList<RejectedRow> Rejected, IReadOnlyList<string> Notes, bool Preview)
{
    /// <summary>The column, sheet and encoding that were used, and the others that could be.</summary>
    public ListReading Reading { get; init; } = new();

    /// <summary>The hosts as they are, or would be, stored.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<MergedHost> Hosts { get; init; } = [];
}

internal enum MergeOutcome
{
    Added,
    Updated,
    Unchanged,
}

internal sealed record MergedHost(ListedHost Listed, MergeOutcome Outcome);

internal sealed record HostCount(int Hosts);

internal sealed record TagSummary(string Tag, int Hosts);
