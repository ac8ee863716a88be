using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Nodes;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Node> Nodes => Set<Node>();
}
