using System.CommandLine;
using PathFleet.Core.Fixes;
using PathFleet.Core.HostLists;
using PathFleet.Core.Observations;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Observing;

namespace PathFleet.Benchmarks.Audit;

/// <summary>The work of judging one host, without any I/O: what it costs for a typical PATH, and how it grows with a long one.</summary>
internal static class AuditBenchmark
{
    private const int Short = 4096;
    private const int Long = 32_767;

    private static readonly TimeSpan Batch = TimeSpan.FromMilliseconds(250);
    private static readonly Fix[] Fixes = [.. FixKinds.All.Where(info => !info.TakesArguments).Select(info => new Fix(info.Kind))];

    public static Command Create()
    {
        var command = new Command("audit", "Times the audit and the plan of one simulated host, for a typical PATH and for long ones of awkward shapes");
        command.SetAction(async (_, cancellationToken) =>
        {
            Console.WriteLine($"{"Audit and plan, ms of CPU",-34}{Short,10:N0}{Long,10:N0}{"Growth",10}{"In bytes",10}  (8 is linear, 64 quadratic)");
            foreach (var (name, make) in AuditShapes.Awkward)
            {
                var (small, large) = (Cost(await ObserveAsync(make(Short), cancellationToken)), Cost(await ObserveAsync(make(Long), cancellationToken)));
                Console.WriteLine($"{name,-34}{small.Milliseconds,10:F2}{large.Milliseconds,10:F2}{large.Milliseconds / small.Milliseconds,10:F1}{large.Bytes / small.Bytes,10:F1}");
            }

            var typical = await ObserveAsync(AuditShapes.Typical(), cancellationToken);
            var (audit, plan) = (Best(() => Auditor.Audit(typical, PathPolicy.Default)), Best(() => Plan(typical)));
            Console.WriteLine($"A host with 30 entries and 7,000 files: audit {audit.Milliseconds:F2} ms and {audit.Bytes / 1024:F0} KiB, plan {plan.Milliseconds:F2} ms");
        });
        return command;
    }

    private static HostPlan Plan(HostObservation host) => Planner.Plan(host, EditTarget.MachinePath, Fixes, PathPolicy.Default);

    private static (double Milliseconds, double Bytes) Cost(HostObservation host) => Best(() => (Auditor.Audit(host, PathPolicy.Default), Plan(host)));

    /// <summary>Processor time and allocation for one run, from the best of three batches, which leaves out compilation.</summary>
    private static (double Milliseconds, double Bytes) Best(Func<object> work) => Enumerable.Range(0, 3).Min(_ =>
    {
        var (start, allocated, runs) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread(), 0.0);
        for (; Environment.CpuUsage.TotalTime - start < Batch; runs++)
        {
            work();
        }

        return ((Environment.CpuUsage.TotalTime - start).TotalMilliseconds / runs, (GC.GetAllocatedBytesForCurrentThread() - allocated) / runs);
    });

    private static async Task<HostObservation> ObserveAsync(SimulatedHost host, CancellationToken cancellationToken)
    {
        await using var session = await new SimulatedFleet(host).ConnectAsync(new HostTarget(host.Name, host.Name, null, Transport.Registry, null), ILogonGate.Open, cancellationToken);
        return (await HostObserver.ObserveAsync(session, new ObserveOptions(), cancellationToken)).Observation;
    }
}
