using PathFleet.Platform.Configuration;
using PathFleet.Storage;

namespace PathFleet.Platform.Database;

internal static class DatabaseSetup
{
    public static void AddDatabase(this IServiceCollection services, DatabaseLocation location)
    {
        services.AddSettings<DatabaseSettings>(DatabaseSettings.Section);
        services.AddSingleton(location);
        services.AddSingleton(_ => new WriteGate(location.Provider));
        services.AddDbContextFactory<FleetDbContext>(location.Configure);
        services.AddScoped<Migrator>();
    }
}
