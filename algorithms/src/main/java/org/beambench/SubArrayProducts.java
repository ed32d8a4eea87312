package org.beambench;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.StackProducts;
import org.beambench.linalg.WideStack;

/**
 * Products with sub-connected precoders, which touch only the connected entries: one stack for each chain's antennas.
 */
final class SubArrayProducts implements StackProducts {
    private final Connections connections;
    private final List<StackProducts> blocks;

    SubArrayProducts(WideStack whole, Connections connections, Function<WideStack, StackProducts> preparation) {
        this.connections = connections;
        this.blocks = IntStream.range(0, connections.chains())
                .mapToObj(chain -> preparation.apply(whole.selectColumns(connections.antennasOf(chain))))
                .toList();
    }

    @Override
    public MatrixStack times(ComplexMatrix analog) {
        MatrixStack product = timesChain(analog, 0).columnRange(0, blocks.size());
        for (int chain = 1; chain < blocks.size(); chain++) {
            product.assignColumn(chain, timesChain(analog, chain), 0);
        }
        return product;
    }

    private MatrixStack timesChain(ComplexMatrix analog, int chain) {
        return blocks.get(chain).times(analog.selectColumns(chain).selectRows(connections.antennasOf(chain)));
    }

    /** The entries without a connection are left at zero. */
    @Override
    public ComplexMatrix summedAdjointTimes(MatrixStack right) {
        ComplexMatrix sum = new ComplexMatrix(connections.antennas(), blocks.size());
        for (int chain = 0; chain < blocks.size(); chain++) {
            ComplexMatrix block = blocks.get(chain).summedAdjointTimes(right.columnRange(chain, 1));
            int[] antennas = connections.antennasOf(chain);
            for (int i = 0; i < antennas.length; i++) {
                sum.set(antennas[i], chain, block.re(i, 0), block.im(i, 0));
            }
        }
        return sum;
    }

    @Override
    public long bytes() {
        return blocks.stream().mapToLong(StackProducts::bytes).sum();
    }
}
