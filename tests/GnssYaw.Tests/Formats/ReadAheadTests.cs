namespace GnssYaw.Tests;

public class ReadAheadTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(50_001)]
    public void Every_item_comes_once_and_in_order(int count) =>
        Assert.Equal(Enumerable.Range(0, count), ReadAhead.Of(Enumerable.Range(0, count)));

    [Fact]
    public void A_fault_of_the_source_reaches_the_caller_as_it_was_thrown()
    {
        var source = Enumerable.Range(0, 20_000).Select(i => i < 10_000 ? i : throw new InvalidDataException("cut off"));
        Assert.Equal("cut off", Assert.Throws<InvalidDataException>(() => ReadAhead.Of(source).Count()).Message);
    }

    [Fact]
    public void A_walk_that_is_given_up_closes_its_source()
    {
        bool closed = false;
        IEnumerable<int> Endless()
        {
            try
            {
                while (true)
                    yield return 7;
            }
            finally
            {
                closed = true;
            }
        }

        Assert.Equal(7, ReadAhead.Of(Endless()).First());
        Assert.True(closed);
    }
}
