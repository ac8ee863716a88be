using Microsoft.Extensions.Hosting;

namespace PathFleet.Harness;

/// <summary>For a service inside the tests' process. The usual lifetime would take Ctrl+C and SIGTERM for itself.</summary>
internal sealed class GuestLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
