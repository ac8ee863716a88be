namespace PathFleet.Platform.Jobs;

/// <summary>Works off rows in the database, in a scope of its own. After an exception it simply runs again at its next turn.</summary>
internal interface IWorker
{
    /// <param name="stopping">The service is stopping: take no more work, and finish what is in hand.</param>
    Task WorkAsync(CancellationToken stopping);
}
