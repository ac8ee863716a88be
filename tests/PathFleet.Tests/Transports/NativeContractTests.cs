namespace PathFleet.Tests.Transports;

[Collection(nameof(SharedWine))]
public sealed class NativeContractTests(SharedWine machine) : HostContract(machine);
