namespace PathFleet.Storage.Hosts;

/// <summary>A row that asks some node to visit a host.</summary>
public interface IHostWork
{
    long HostId { get; }
}
