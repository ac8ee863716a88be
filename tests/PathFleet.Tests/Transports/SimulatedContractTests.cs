using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Transports;

public sealed class SimulatedContractTests(SimulatedContractTests.Simulated machine) : HostContract(machine), IClassFixture<SimulatedContractTests.Simulated>
{
    public sealed class Simulated : ContractMachine
    {
        private readonly SimulatedHost _host = new("web1");

        public override Task SetAsync(KeyPath key, string name, StoredValue value) => Task.FromResult(_host.SetValue(key, name, value));

        public override Task<StoredValue?> GetAsync(KeyPath key, string name) => Task.FromResult(_host.GetValue(key, name));

        public override Task CreateFileAsync(string path) => Task.FromResult(_host.AddFolder(path[..path.LastIndexOf('\\')], path.Split('\\')[^1]));

        protected override Task<IHostSession> StartAsync() =>
            new SimulatedFleet(_host).ConnectAsync(new HostTarget(_host.Name, _host.Name, null, Transport.Registry, null), ILogonGate.Open, Cancel);
    }
}
