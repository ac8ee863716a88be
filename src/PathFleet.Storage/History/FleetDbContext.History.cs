using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.History;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Alarm> Alarms => Set<Alarm>();

    public DbSet<FindingSpan> FindingSpans => Set<FindingSpan>();
}
