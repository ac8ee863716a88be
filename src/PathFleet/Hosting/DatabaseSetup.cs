using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;

namespace PathFleet.Hosting;

internal static class DatabaseSetup
{
    public static void AddDatabase(this IServiceCollection services, DatabaseLocation location)
    {
        services.AddSettings<DatabaseSettings>(DatabaseSettings.Section);
        services.AddSingleton(location);
        services.AddSingleton(_ => new WriteGate(location.Provider));
        services.AddDbContextFactory<FleetDbContext>(location.Configure);
    }

    public static async Task MigrateAsync(FleetDbContext db, CancellationToken cancellationToken) =>
        await db.Database.EnsureCreatedAsync(cancellationToken);
}
