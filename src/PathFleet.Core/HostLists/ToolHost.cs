using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists;

/// <summary>A host as another tool connects to it. That tool's port is of use here only if it is WinRM's.</summary>
internal sealed partial record ToolHost(int Line, string Name)
{
    public string? Address { get; init; }

    public string? Port { get; init; }

    public bool UsesWinRm { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>A name that every machine has for itself.</summary>
    public static bool IsLoopbackName(string name) => LoopbackName().IsMatch(name);

    /// <summary>A folder's name was never meant as a tag, so one that cannot be a tag does not cost its hosts.</summary>
    public static string[] FolderTags(IEnumerable<string?> folders) => [.. folders.Select(TagName.Normalise).OfType<string>()];

    public void AddTo(HostListBuilder builder)
    {
        var (name, namePort) = NameCell.Unwrap(Name);
        var (address, addressPort) = NameCell.Unwrap(Address ?? "");
        var port = string.IsNullOrWhiteSpace(Port) ? addressPort ?? namePort : Port.Trim();
        if (port is not null && (UsesWinRm || HostListBuilder.ParsePort(port) is 5985 or 5986))
        {
            builder.Add(Line, new HostFields(name, address, port, Transport: "cim", Tags: Tags));
            return;
        }

        // Without its forwarded port, such an address would reach the machine that PathFleet runs on.
        var dialled = address.Length > 0 ? address : name;
        if (IsLoopbackName(dialled) || (port is not null && dialled is "127.0.0.1" or "::1" or "[::1]"))
        {
            builder.Reject(Line, "The entry stands for the machine that the other tool ran on, or a port forwarded from it.");
            return;
        }

        if (port is not null)
        {
            builder.Note(HostListBuilder.OtherPortsNote);
        }

        builder.Add(Line, new HostFields(name, address, Tags: Tags));
    }

    [GeneratedRegex(
        @"^(localhost[46]?(\.[\w.-]*)?|loopback|broadcasthost|ip6-[a-z]+|[\w.-]+\.(localhost|docker\.internal))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex LoopbackName();
}
