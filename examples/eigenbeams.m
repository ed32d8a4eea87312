% Designs analog precoders in MATLAB or Octave: the phases of the top eigenvectors of each channel's covariance.
% Reads channels.mat and writes precoders.mat.
data = load('channels.mat');                    % data.seen is (Nr, Nt, K, n), with any estimation error.
[~, antennas, ~, count] = size(data.seen);
analog = zeros(antennas, data.rf_chains, count);
for n = 1:count
    stacked = reshape(permute(data.seen(:, :, :, n), [1 3 2]), [], antennas);
    [~, ~, vectors] = svd(stacked, 'econ');
    analog(:, :, n) = exp(1i * angle(vectors(:, 1:data.rf_chains)));
end
channel_hash = data.channel_hash;               % Ties the precoders to these channels.
save('precoders.mat', 'analog', 'channel_hash', '-v7');
