using System.Threading.Channels;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Nodes;
using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>Starts writes, each under a guard that ties it to this node's lease and to the database.</summary>
internal sealed class HostWriter(
    WriteAftermath aftermath, ThisNode self, WriteSettings writes, ChangeSettings settings, TimeProvider time, ILogger<HostWriter> logger)
{
    public bool MayWrite => self.HoldsLease && !writes.ReadOnly;

    public Task<HostOutcome> WriteAsync(HostJob job, HostVisit visit, ChannelWriter<JobMessage> messages)
    {
        var steps = new WriteSteps(job, new Guard(this, job, messages), aftermath);
        return new HostWrite(job, visit, steps, settings, time, logger).RunAsync();
    }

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
