namespace PathFleet.Core.HostLists;

public enum Transport
{
    Registry = 0,
    Cim = 1,
}
