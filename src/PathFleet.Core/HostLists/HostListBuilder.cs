using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists;

/// <summary>One row's text, not yet checked.</summary>
public sealed record HostFields(
    string Name, string? Address = null, string? Port = null, string? Transport = null, string? Credential = null, IReadOnlyList<string>? Tags = null);

/// <summary>Checks rows and merges repeats, the same way for every format.</summary>
public sealed partial class HostListBuilder
{
    internal const string OtherPortsNote = "Ports of other protocols, such as RDP and SSH, were left out.";

    private readonly OrderedDictionary<string, ListedHost> _hosts = [];
    private readonly List<RejectedRow> _rejected = [];
    private readonly List<string> _notes = [];
    private int _rows;

    /// <summary>Put before each reason, where the line alone does not say where the row is.</summary>
    internal string Place { get; set; } = "";

    internal HostListOptions Options { get; init; } = new();

    /// <summary>A file's ports may have been written for another tool. Those of a request are meant.</summary>
    internal bool ReadsFile { get; init; }

    internal ListReading Reading { get; set; } = new();

    public void Add(int line, HostFields fields)
    {
        if (Check(line, fields, out var problem) is not { } row)
        {
            Reject(line, problem);
            return;
        }

        var host = WithPortUnderstood(row);
        if (!_hosts.TryGetValue(host.Name, out var earlier))
        {
            CountRow();
            _hosts.Add(host.Name, host);
        }
        else
        {
            Merge(earlier, host);
        }
    }

    public void Reject(int line, string reason)
    {
        CountRow();
        _rejected.Add(new RejectedRow(line, Place + reason));
    }

    public HostList Build() => new([.. _hosts.Values], [.. _rejected.OrderBy(row => row.Line)], _notes) { Reading = Reading };

    internal void UseColumn(string column, IEnumerable<string> offered) =>
        Reading = Reading with { Column = Reading.Column ?? column, Columns = [.. Reading.Columns.Union(offered).Union([column])] };

    internal void Note(string note)
    {
        if (!_notes.Contains(note))
        {
            _notes.Add(note);
        }
    }

    private static ListedHost? Check(int line, HostFields fields, out string problem)
    {
        var (nameText, namePort) = NameCell.Unwrap(fields.Name);
        var (addressText, addressPort) = NameCell.Unwrap(fields.Address ?? "");
        var portText = Given(fields.Port) ?? addressPort ?? namePort;
        var (port, transport) = (ParsePort(portText), ParseTransport(fields.Transport));
        var tags = (fields.Tags ?? []).Select(TagName.Normalise).Distinct().ToArray();
        string? address = null;

        problem = !HostName.TryNormalise(nameText, out var name, out var fault) ? $"The name {fault}."
            : Given(fields.Address) is not null && !HostName.TryNormalise(addressText, out address, out fault) ? $"The address {fault}."
            : portText is not null && port is null ? "The port is not a number from 1 to 65535."
            : Given(fields.Transport) is not null && transport is null ? "The transport is neither registry nor cim."
            : tags.Contains(null) ? TagName.Rule
            : tags.Length > HostListLimits.MaxTagsPerHost ? $"The row has more than {HostListLimits.MaxTagsPerHost} tags."
            : "";
        return problem.Length > 0 ? null : new ListedHost(line, name!, address, port, transport, Given(fields.Credential)?.ToLowerInvariant(), [.. tags.OfType<string>()]);
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    internal static int? ParsePort(string? text) =>
        text is not null && SpreadsheetInteger().Match(text) is { Success: true } match
        && int.Parse(match.Groups[1].Value + match.Groups[2].Value, CultureInfo.InvariantCulture) is > 0 and <= ushort.MaxValue and var port
            ? port
            : null;

    internal static Transport? ParseTransport(string? text) => Given(text)?.TrimEnd('.').ToLowerInvariant() switch
    {
        "registry" or "remote registry" or "remote-registry" or "smb" => Transport.Registry,
        "cim" or "winrm" or "wsman" or "ws-man" => Transport.Cim,
        _ => null,
    };

    // As a spreadsheet may format it: 5985, 5,985 or 5985.00.
    [GeneratedRegex("^([0-9]{1,6})(?:[.,' ]([0-9]{3}))?(?:[.,]0{1,2})?$")]
    private static partial Regex SpreadsheetInteger();

    private static bool Differ<T>(T? left, T? right) => left is not null && right is not null && !left.Equals(right);

    /// <summary>Where no transport is given, a well-known port is not that of SMB.</summary>
    private ListedHost WithPortUnderstood(ListedHost host)
    {
        switch (host)
        {
            case { Transport: null, Port: 5985 or 5986 }:
                return host with { Transport = Transport.Cim };
            case { Transport: null, Port: 22 or 23 or 80 or 135 or 443 or 1433 or 1521 or 3306 or 3389 or 5432 or 5900 } when ReadsFile:
                Note(OtherPortsNote);
                return host with { Port = null };
            default:
                return host;
        }
    }

    private void Merge(ListedHost earlier, ListedHost host)
    {
        string[] tags = [.. earlier.Tags.Union(host.Tags)];
        if (Differ(earlier.Address, host.Address) || Differ(earlier.Port, host.Port) || Differ(earlier.Transport, host.Transport) || Differ(earlier.Credential, host.Credential))
        {
            Reject(host.Line, $"Line {earlier.Line} gives the same name another address, port, transport or credential.");
        }
        else if (tags.Length > HostListLimits.MaxTagsPerHost)
        {
            Reject(host.Line, $"With this row the host has more than {HostListLimits.MaxTagsPerHost} tags.");
        }
        else
        {
            CountRow();
            _hosts[host.Name] = new ListedHost(
                earlier.Line, host.Name, earlier.Address ?? host.Address, earlier.Port ?? host.Port, earlier.Transport ?? host.Transport, earlier.Credential ?? host.Credential, tags);
        }
    }

    private void CountRow()
    {
        if (++_rows > HostListLimits.MaxRows)
        {
            throw HostListLimits.TooManyRows();
        }
    }
}
