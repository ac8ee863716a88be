using Microsoft.EntityFrameworkCore.Design;
using PathFleet.Storage;

namespace PathFleet.Migrations.Postgres;

/// <summary>Gives dotnet-ef the model. Adding a migration connects to nothing.</summary>
internal sealed class DesignTimeDatabase : IDesignTimeDbContextFactory<FleetDbContext>
{
    public FleetDbContext CreateDbContext(string[] args) => new DatabaseLocation(DatabaseProvider.Postgres, "").Open();
}
