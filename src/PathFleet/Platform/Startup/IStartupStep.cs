namespace PathFleet.Platform.Startup;

/// <summary>Scoped work that runs after the database is migrated and before any request or job, in the order registered.</summary>
internal interface IStartupStep
{
    Task RunAsync(CancellationToken cancellationToken);
}
