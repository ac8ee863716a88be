using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Platform.Nodes;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>Two untagged nodes and one for the site <c>dmz</c>, on one PostgreSQL database and one clock. Each reaches only its own side.</summary>
internal sealed class Cluster : IAsyncDisposable
{
    public const string Site = "dmz";

    private static readonly string?[] NodeTags = [null, null, Site];

    private readonly SimulatedFleet _hosts = new();
    private readonly ConcurrentDictionary<string, Machine> _byAddress = new();
    private readonly List<ChangeRig> _nodes = [];

    public ShiftedClock Clock { get; } = new();

    /// <summary>The node that people talk to. It is never the one that is killed.</summary>
    public ChangeRig Front => _nodes[0];

    public static async Task<Cluster> StartAsync()
    {
        var cluster = new Cluster();
        await cluster.StartNodesAsync(NewInstall());
        return cluster;
    }

    public void Connect(string address, Machine machine)
    {
        _hosts.Add(machine.Host);
        _byAddress[address] = machine;
        _nodes.ForEach(node => Wire(node, address, machine));
    }

    /// <summary>From this moment nothing that the node does reaches a host or the database. Another starts in its place.</summary>
    /// <param name="index">1 or 2.</param>
    public async Task KillAsync(int index)
    {
        var killed = _nodes[index];
        killed.Commits.IsDead = true;
        _nodes[index] = await StartNodeAsync(Front.Install.AnotherNode(), NodeTags[index]);
        var id = killed.Service.Services.GetRequiredService<ThisNode>().Id;
        await killed.DisposeAsync();

        // What the other nodes do when its lease runs out.
        await Front.Service.UseAsync((FleetDbContext db) => db.Nodes.Where(node => node.Id == id).ExecuteDeleteAsync());
    }

    /// <summary>Loses the database, and goes on from a backup.</summary>
    public async Task RestoreAsync(string backup)
    {
        var install = NewInstall();
        await install.RestoreAsync(backup);
        await DisposeAsync();
        await StartNodesAsync(install);
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.DisposeAsync().AsTask()));
        _nodes.Clear();
    }

    // A long lease, so that a busy test machine does not pass for a dead node.
    private static TestInstall NewInstall() => TestInstall.OnPostgres().With(("PathFleet:Node:Lease", "00:05:00"));

    private static void Wire(ChangeRig node, string address, Machine machine)
    {
        var isInReach = machine.IsOnSite == (node.Install.Settings["PathFleet:Node:Tag"] == Site);
        node.Fleet.Aliases[address] = machine.Host.Name;
        node.Fleet.Taps[address] = async (call, proceed) =>
        {
            ThrowIfKilled();
            await (isInReach ? machine.AnswerAsync(call, proceed) : throw new HostException(HostErrorKind.Unreachable, "A firewall is in the way."));
            ThrowIfKilled();
        };

        void ThrowIfKilled() => ObjectDisposedException.ThrowIf(node.Commits.IsDead, node);
    }

    private async Task StartNodesAsync(TestInstall first)
    {
        // The site's node first, or the others would take its hosts for theirs.
        var site = await StartNodeAsync(first, Site);
        foreach (var tag in NodeTags)
        {
            _nodes.Add(tag == Site ? site : await StartNodeAsync(first.AnotherNode(), tag));
        }
    }

    private Task<ChangeRig> StartNodeAsync(TestInstall install, string? tag) =>
        ChangeRig.StartAsync(install.With(("PathFleet:Node:Tag", tag)), new TappedFleet { Simulated = _hosts }, Clock, node =>
        {
            foreach (var (address, machine) in _byAddress)
            {
                Wire(node, address, machine);
            }
        });
}
