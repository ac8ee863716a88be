using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

public sealed class CimContractTests(CimContractTests.WinRm machine) : HostContract(machine), IClassFixture<CimContractTests.WinRm>
{
    public sealed class WinRm : ContractMachine
    {
        private WinRmHost? _host;

        public override Task SetAsync(KeyPath key, string name, StoredValue value) => Task.Run(() => _host!.Windows.Registry.Set(key, name, value));

        public override Task<StoredValue?> GetAsync(KeyPath key, string name) => Task.FromResult(_host!.Windows.Registry.Get(key, name));

        public override Task CreateFileAsync(string path) => Task.FromResult(_host!.Windows.Disk.File(path));

        protected override Task<IHostSession> StartAsync() => ConnectAsync((_host ??= WinRmHost.Start()).Target());

        protected override ValueTask StopAsync() => _host?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
