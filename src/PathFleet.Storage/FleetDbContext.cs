using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace PathFleet.Storage;

/// <summary>The database. Each feature's folder adds its tables to this class.</summary>
public sealed partial class FleetDbContext(DbContextOptions<FleetDbContext> options, WriteGate gate)
    : DbContext(options), IDataProtectionKeyContext
{
    /// <summary>The key ring, when nodes share PostgreSQL; a single node keeps it in files beside the database.</summary>
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    /// <summary>Runs <paramref name="work"/> and saves, in one transaction; a nested call joins it. Never wait for a host in here.</summary>
    public async Task<T> WriteAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken)
    {
        if (Database.CurrentTransaction is not null)
        {
            return await WorkAndSaveAsync();
        }

        using var turn = await gate.EnterAsync(cancellationToken);
        await using var transaction = await Database.BeginTransactionAsync(cancellationToken);
        if (Database.IsNpgsql())
        {
            // A node that freezes or is cut off in here would otherwise hold its locks against the others for ever.
            await Database.ExecuteSqlRawAsync("SET LOCAL idle_in_transaction_session_timeout = '20s'", cancellationToken);
        }

        var result = await WorkAndSaveAsync();

        // A cancelled commit would leave the caller not knowing whether it happened.
        await transaction.CommitAsync(CancellationToken.None);
        return result;

        async Task<T> WorkAndSaveAsync()
        {
            var outcome = await work();
            await SaveChangesAsync(cancellationToken);
            return outcome;
        }
    }

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<Task> work, CancellationToken cancellationToken) => WriteAsync(
        async () =>
        {
            await work();
            return true;
        },
        cancellationToken);

    /// <summary>
    /// Inside <see cref="WriteAsync"/>, waits until no other transaction on any node holds <paramref name="name"/>.
    /// Take it before reading what the write depends on. SQLite's one writer already gives this.
    /// </summary>
    public async Task LockAsync(string name, CancellationToken cancellationToken)
    {
        if (Database.CurrentTransaction is null)
        {
            throw new InvalidOperationException("A lock lasts for a transaction, and none is open.");
        }

        if (Database.IsNpgsql())
        {
            await Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtextextended({name}, 0))", cancellationToken);
        }
    }

    public override async Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        using var turn = Database.CurrentTransaction is null ? await gate.EnterAsync(cancellationToken) : null;
        return await base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        // By name, so that adding a member never changes what stored rows mean.
        configurationBuilder.Properties<Enum>().HaveConversion<string>();

        if (Database.IsSqlite())
        {
            // SQLite cannot compare or sort this type in its default text form.
            configurationBuilder.Properties<DateTimeOffset>().HaveConversion<UtcTicksConverter>();
        }
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(FleetDbContext).Assembly);

    private sealed class UtcTicksConverter() : ValueConverter<DateTimeOffset, long>(
        time => time.UtcTicks,
        ticks => new DateTimeOffset(ticks, TimeSpan.Zero));
}
