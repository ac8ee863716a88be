using CsCheck;
using PathFleet.Core.Waves;

namespace PathFleet.Core.Tests.Waves;

public sealed class SpreadOrderTests
{
    private static readonly string[] Sites = ["fra", "lon", "nyc", "sin"];

    [Fact]
    public void The_first_hosts_try_every_edit_with_the_riskiest_first()
    {
        List<WaveHost> hosts = [.. Many(40, "a", "common"), .. Many(3, "m", "rare"), new("z", "breaks-java", 9, [])];

        var order = SpreadOrder.Of(hosts, wave => wave == 1 ? 1 : 10);

        Assert.Equal(["breaks-java", "common", "rare"], order.Take(3).Select(host => host.Edit));
    }

    [Fact]
    public void A_wave_takes_an_even_share_of_each_site()
    {
        var hosts = Sites.SelectMany(site => Many(100, site, "same", site)).ToList();

        var waves = SpreadOrder.Of(hosts, _ => 40).Chunk(40);

        Assert.All(waves, wave => Assert.Equal([10, 10, 10, 10], wave.CountBy(host => host.Tags[0]).Select(site => site.Value)));
    }

    [Fact]
    public void Both_hosts_of_a_pair_never_go_together_even_when_each_has_its_own_edit()
    {
        List<WaveHost> hosts = [new("dc1", "one", 9, ["dc"]), new("dc2", "other", 9, ["dc"]), .. Many(20, "web", "same", "web")];

        var waves = SpreadOrder.Of(hosts, _ => 10).Chunk(10).ToList();

        Assert.Equal([1, 1, 0], waves.Select(wave => wave.Count(host => host.Tags[0] == "dc")));
    }

    [Fact]
    public void A_small_tag_is_not_left_whole_for_the_last_wave()
    {
        List<WaveHost> hosts = [.. Many(200, "a", "same", "web"), .. Many(2, "z", "same", "dc")];

        var first = SpreadOrder.Of(hosts, wave => wave == 1 ? 5 : hosts.Count).Take(5);

        Assert.Single(first, host => host.Tags[0] == "dc");
    }

    [Fact]
    public void Every_host_comes_once_and_the_order_of_the_input_does_not_matter()
    {
        var host = Gen.Select(Gen.Int[0, 6], Gen.Int[0, 3].Select(site => Sites[site]).Array[0, 3]);
        Gen.Select(host.Array[1, 60], Gen.Int[1, 20]).Holds(300, input =>
        {
            var (drawn, size) = input;
            var hosts = drawn.Select((each, place) => new WaveHost($"h{place}", $"e{each.Item1}", each.Item1 % 3, each.Item2)).ToList();

            var order = SpreadOrder.Of(hosts, _ => size);

            Assert.Equal(hosts.Select(each => each.Name).Order(), order.Select(each => each.Name).Order());
            Assert.Equal(order, SpreadOrder.Of([.. Enumerable.Reverse(hosts)], _ => size));
        });
    }

    private static IEnumerable<WaveHost> Many(int count, string prefix, string edit, params string[] tags) =>
        Enumerable.Range(1, count).Select(number => new WaveHost($"{prefix}{number:D3}", edit, 0, tags));
}
