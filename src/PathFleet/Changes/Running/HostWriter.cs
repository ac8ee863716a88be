using System.Threading.Channels;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Nodes;
using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>Starts writes, each under a guard that ties it to this node's lease and to the database.</summary>
internal sealed class HostWriter(HostVisits visits, ObservationCollector reader, ThisNode self, WriteSettings writes, ChangeSettings settings, TimeProvider time, ILogger<HostWriter> logger)
{
    public bool MayWrite => self.HoldsLease && !writes.ReadOnly;

    public Task<HostOutcome> WriteAsync(HostJob job, DialRun run, ChannelWriter<JobMessage> messages) =>
        new HostWrite(job, new Guard(this, job, messages), visits, reader, settings, time, logger).RunAsync(run);

    private sealed class Guard(HostWriter writer, HostJob job, ChannelWriter<JobMessage> messages) : IWriteGuard
    {
        public bool MayWrite => writer.MayWrite;

        public Task<bool> RecordIntentAsync(string backup)
        {
            var asked = new IntentAsked(job, backup, new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously));
            return messages.TryWrite(asked) ? asked.Answer.Task : Task.FromResult(false);
        }
    }
}
