import org.beambench.contract.AlgorithmContract;

/** Holds the example plug-in to the contract that every built-in algorithm keeps. */
public class Check {
    public static void main(String[] arguments) {
        AlgorithmContract.verify(new CovarianceBeams());
        System.out.println("The contract holds.");
    }
}
