namespace PathFleet.Benchmarks.Protocol;

/// <summary>A way to read a host's PATH and list each of its folders.</summary>
internal interface IAuditClient
{
    string Name { get; }

    /// <summary>Audits the same server as so many hosts, each over connections of its own.</summary>
    /// <returns>How many files were listed in all, which proves that the work was done.</returns>
    Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken);
}
