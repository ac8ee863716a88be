using System.Net;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Changes.Model;

/// <summary>The machine that answered to a host's address.</summary>
/// <param name="Identity">Its computer name and machine GUID or, if it will not say, where it answered.</param>
internal sealed record FoundMachine(string Identity, string Address)
{
    private const string Nameless = "the one at ";
    private const int LongestComputerName = 15;
    private static readonly string[] UsualPorts = [":445", ":5985", ":5986"];

    public static async Task<FoundMachine> ReadAsync(IHostSession session, FleetHost host, CancellationToken cancellationToken)
    {
        var peer = session.Connection?.Peer ?? $"{host.Address ?? host.Name}:{host.Port}".TrimEnd(':');
        var identity = await MachineIdentity.ReadAsync(session, cancellationToken) ?? Nameless + peer;
        var usualPort = Array.Find(UsualPorts, port => peer.EndsWith(port, StringComparison.Ordinal)) ?? "";
        return new FoundMachine(identity.ToStorable(), peer[..^usualPort.Length].ToStorable());
    }

    /// <summary>Null for a machine that did not give its name.</summary>
    public static string? NameIn(string identity)
    {
        if (identity.StartsWith(Nameless, StringComparison.Ordinal))
        {
            return null;
        }

        var space = identity.LastIndexOf(' ');
        return space < 0 ? identity : identity[..space];
    }

    /// <summary>Null when the machine is called what the host is, or the host is listed by its IP address.</summary>
    public string? WarningFor(string hostName)
    {
        if (NameIn(Identity) is not { } name || IPAddress.TryParse(hostName, out _))
        {
            return null;
        }

        var label = hostName.Split('.')[0];
        var shortened = label[..Math.Min(label.Length, LongestComputerName)];
        var isSame = name.Equals(label, StringComparison.OrdinalIgnoreCase) || name.Equals(shortened, StringComparison.OrdinalIgnoreCase);
        return isSame ? null : $"{hostName} is a machine that calls itself {name}, at {Address}.";
    }
}
